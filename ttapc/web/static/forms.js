// Forms go to the server without leaving the page, and errors come back beside their fields.
// A page hears "ttapc:sending" (to add to `detail.data` and `detail.url`) and "ttapc:sent" (with `detail.reply`).
const GONE = "The server does not answer. Start ttapc serve again; your variants are saved.";
let latest = Promise.resolve();

export async function ask(url, body) {
  try {
    const response = await fetch(url, { method: body ? "POST" : "GET", body, headers: { Accept: "application/json" } });
    return await response.json();
  } catch {
    return { errors: [GONE] };
  }
}

function remark(anchor, lines, kind) {
  const note = Object.assign(document.createElement("p"), { className: `remark ${kind}`, textContent: lines.join("\n") });
  note.setAttribute("role", kind === "error" ? "alert" : "status");
  anchor.after(note);
  return note;
}

export function clearRemarks() {
  for (const old of document.querySelectorAll(".remark")) old.remove();
  for (const field of document.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
}

function refuse(form, { field, errors }) {
  const selector = `[name="${CSS.escape(field ?? "")}"]:not([type=hidden], button)`;
  const input = form.querySelector(selector) ?? document.querySelector(`.side ${selector}`);
  const lines = errors.length > 12 ? [...errors.slice(0, 12), `… and ${errors.length - 12} more`] : errors;
  const note = remark(input?.closest(".row, .fields") ?? input?.closest(".field") ?? form, lines, "error");
  note.id = "refusal";
  if (!input) return;
  input.closest("details")?.setAttribute("open", "");
  input.setAttribute("aria-invalid", true);
  input.setAttribute("aria-describedby", note.id);
  input.focus();
}

async function send(form, button) {
  const { post, waiting, done, confirm: question } = form.dataset;
  // Each move of a train counts, however quickly it follows the last.
  const repeats = form.elements.minutes || post === "undo";
  if ((form.ariaBusy === "true" && !repeats) || (question && !confirm(question))) return;
  clearRemarks();
  const file = form.querySelector("[data-most]");
  if (file?.files[0]?.size > file?.dataset.most) return refuse(form, { field: "file", errors: [file.dataset.tooLarge] });
  const detail = { form, data: new FormData(form, button), url: post.startsWith("/") ? post : `${location.pathname}/${post}` };
  document.dispatchEvent(new CustomEvent("ttapc:sending", { detail }));
  const note = waiting && remark(form, [waiting], "note");
  form.ariaBusy = true;
  // In the order of the clicks: a solve must see the change that was made just before it.
  const asking = (waiting ? Promise.resolve() : latest).then(() => ask(detail.url, detail.data));
  if (!waiting) latest = asking;
  const reply = (detail.reply = await asking);
  form.ariaBusy = null;
  if (note) note.remove();
  if (reply.errors) return refuse(form, reply);
  if (done || reply.notes?.length) remark(form, reply.notes ?? [done], "note");
  if (reply.go || reply.download) location.assign(reply.go ?? reply.download);
  else document.dispatchEvent(new CustomEvent("ttapc:sent", { detail }));
}

document.addEventListener("submit", (event) => {
  if (!event.target.dataset.post) return;
  event.preventDefault();
  send(event.target, event.submitter);
});
document.addEventListener("change", ({ target }) => target.form?.matches("[data-on-change]") && send(target.form));
document.addEventListener("click", async ({ target }) => {
  if (!target.dataset?.copy) return;
  const source = document.getElementById(target.dataset.copy);
  getSelection().selectAllChildren(source);
  clearRemarks();
  const copied = await navigator.clipboard.writeText(source.textContent).then(() => true, () => false);
  remark(target.parentElement, [copied ? "Copied." : "It is selected: press Ctrl-C."], "note");
});
