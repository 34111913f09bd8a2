// The parts of a page that the server keeps up to date, and Ctrl-Z. "ttapc:filled" says which were filled anew.
import { ask } from "./forms.js";

const BUSY_MS = 120, IDLE_MS = 2500;
const tags = {}, waiting = new Map();
let asked = 0, applied = 0, timer;

const isTyping = (field) => field?.matches?.("input:not([type=checkbox], [type=file], [type=hidden])") && field.value !== field.defaultValue;
const controls = (part) => [...part.querySelectorAll("a, button, summary, select, input:not([type=hidden]), svg[tabindex]")];

// A part waits while the form in use is half typed. The keyboard's focus stays on the control of the same place.
export function fill(part, html) {
  const inside = part.contains(document.activeElement);
  if (inside && [...(document.activeElement.form?.elements ?? [])].some(isTyping)) return waiting.set(part, html);
  waiting.delete(part);
  const place = controls(part).findIndex((own) => own.contains(document.activeElement));
  const was = new Map([...part.querySelectorAll("details")].map((own) => [own.firstElementChild.textContent, own.open]));
  ttapc.replace(part, html);
  for (const own of part.querySelectorAll("details")) own.open = was.get(own.firstElementChild.textContent) ?? own.open;
  if (inside) (controls(part)[place] ?? part).focus({ preventScroll: true });
  if (inside && document.activeElement.matches("input:not([type=checkbox])")) document.activeElement.select();
}

function apply(number, reply) {
  if (number < applied) return; // overtaken by a later answer
  applied = number;
  Object.assign(document.getElementById("trouble"), { hidden: !reply.errors, textContent: reply.errors?.join("\n") });
  for (const [part, html] of waiting) fill(part, html);
  for (const [name, [tag, html]] of Object.entries(reply.parts ?? {})) {
    tags[name] = tag;
    fill(document.getElementById(name), html);
  }
  document.dispatchEvent(new CustomEvent("ttapc:filled", { detail: Object.keys(reply.parts ?? {}) }));
  clearTimeout(timer);
  timer = setTimeout(refresh, reply.busy ? BUSY_MS : IDLE_MS);
}

const having = () => `?have=${Object.values(tags)}`;

export async function refresh() {
  const number = ++asked;
  if (!document.hidden) apply(number, await ask(`${location.pathname}/state${having()}`));
}

document.addEventListener("ttapc:sending", ({ detail }) => {
  clearTimeout(timer);
  timer = setTimeout(refresh, IDLE_MS);
  detail.url += having();
});
// An answer to a change is newer than any that was asked for meanwhile.
document.addEventListener("ttapc:sent", ({ detail: { reply } }) => apply(++asked, reply));
document.addEventListener("visibilitychange", refresh);

document.addEventListener("keydown", (event) => {
  const way = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
  if (!way || !(event.ctrlKey || event.metaKey) || isTyping(event.target)) return;
  event.preventDefault();
  document.querySelector(`#undo [data-post=${way}] button:enabled`)?.click();
});
