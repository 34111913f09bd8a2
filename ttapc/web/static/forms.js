// Forms go to the server without leaving the page, and errors come back beside their fields.
// A page hears "ttapc:sending" (to add to `detail.data` and `detail.url`) and "ttapc:sent" (with `detail.reply`).
const GONE = "The server does not answer. Start ttapc serve again; your variants are saved.";
const onItsWay = new WeakMap();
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
  // A form may have been redrawn meanwhile, or have no room beside it.
  const place = form.isConnected && !form.hidden && !form.closest(".bar") ? form : document.getElementById("said");
  const note = remark((input?.isConnected && (input.closest(".row, .fields") ?? input.closest(".field"))) || place, lines, "error");
  note.id = "refusal";
  if (!input) return;
  input.closest("details")?.setAttribute("open", "");
  input.setAttribute("aria-invalid", true);
  input.setAttribute("aria-describedby", note.id);
  input.focus();
}

async function send(form, button) {
  const { post, waiting, done, confirm: question } = form.dataset;
  // What is on its way is not sent twice. But each move of a train counts, however quickly it follows the last.
  const content = `${[...new FormData(form, button)]}`, repeats = form.elements.minutes || ["undo", "redo"].includes(post);
  if ((onItsWay.get(form) === content && !repeats) || (question && !confirm(question))) return;
  clearRemarks();
  document.getElementById("said").textContent = "";
  const file = form.querySelector("[data-most]");
  if (file?.files[0]?.size > file?.dataset.most) return refuse(form, { field: "file", errors: [file.dataset.tooLarge] });
  const detail = { form, data: new FormData(form, button), url: post.startsWith("/") ? post : `${location.pathname}/${post}` };
  document.dispatchEvent(new CustomEvent("ttapc:sending", { detail }));
  const note = waiting && remark(form, [waiting], "note");
  const typed = [...form.querySelectorAll("input:not([type=checkbox], [type=file], [type=hidden])")].map((own) => [own, own.value]);
  onItsWay.set(form, content);
  form.ariaBusy = true;
  // In the order of the clicks: a solve must see the change that was made just before it.
  const asking = (waiting ? Promise.resolve() : latest).then(() => ask(detail.url, detail.data));
  if (!waiting) latest = asking;
  const reply = (detail.reply = await asking);
  onItsWay.delete(form);
  form.ariaBusy = null;
  if (note) note.remove();
  if (reply.errors) return refuse(form, reply);
  for (const [field, value] of typed) field.defaultValue = value; // the server has it, so its part may be filled anew
  document.getElementById("said").textContent = reply.said?.join(" ") ?? "";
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
// Stop takes the place of the button that started the job, so the second half of a double click would hit it.
document.addEventListener("click", (event) => event.detail > 1 && event.target.matches?.("[data-stops]") && event.preventDefault(), true);
document.addEventListener("click", async ({ target }) => {
  if (!target.dataset?.copy) return;
  const source = document.getElementById(target.dataset.copy);
  getSelection().selectAllChildren(source);
  clearRemarks();
  const copied = await navigator.clipboard.writeText(source.textContent).then(() => true, () => false);
  remark(target.parentElement, [copied ? "Copied." : "It is selected: press Ctrl-C."], "note");
});
