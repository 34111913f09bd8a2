// Picking stations, on the map or by name.
import { clearRemarks } from "./forms.js";

const REACH = 22; // pixels from a station at which a click or a finger still picks it
const picker = document.getElementById("picker"), map = document.getElementById("map");
const [from, to, via] = ["from", "to", "via"].map((name) => picker.querySelector(`[name=${name}]`));
const options = [...document.getElementById("stations-list").options];
const names = new Map(options.map((option) => [option.dataset.id, option.value]));
const ids = new Map(options.map((option) => [option.value.toLowerCase(), option.dataset.id]));
const idIn = (input) => ids.get(input.value.trim().toLowerCase());
const points = () => [...map.querySelectorAll("[data-point]")];

export function markPicked() {
  const picked = [from, to].map(idIn);
  for (const point of points()) point.classList.toggle("picked", picked.includes(point.dataset.point));
  picker.dataset.picked = to.value.trim() ? "line" : from.value.trim() ? "station" : "";
  map.querySelector("svg")?.dispatchEvent(new Event("ttapc:redraw"));
}

function nearest({ clientX, clientY }) {
  let found = null, least = REACH;
  for (const point of points()) {
    const { left, top, width, height } = point.getBoundingClientRect();
    const away = Math.hypot(left + width / 2 - clientX, top + height / 2 - clientY);
    if (away < least) [found, least] = [point, away];
  }
  return found;
}

map.addEventListener("click", (event) => {
  // The second click of a double click is the zoom's.
  if (!event.target.closest("svg") || event.detail > 1) return;
  // A key or a name sends its own click to the point. A real one may hit a neighbour's wide rim.
  const id = (event.isTrusted ? nearest(event) : event.target.closest("[data-point]"))?.dataset.point;
  const section = event.target.closest("[data-from]")?.dataset;
  if (id === undefined && section) [from.value, to.value] = [names.get(section.from), names.get(section.to)];
  else if (id === undefined || (id === idIn(from) && !to.value)) from.value = to.value = "";
  else if (from.value && !to.value) to.value = names.get(id);
  else [from.value, to.value] = [names.get(id), ""];
  via.value = "";
  clearRemarks();
  markPicked();
});

picker.addEventListener("input", ({ target }) => {
  markPicked();
  if ([from, to].includes(target) && idIn(target) !== undefined) ttapc.reveal(map.querySelectorAll(".picked"));
});
// The next click starts a new pick, and the panel has room for the conflicts.
document.addEventListener("ttapc:sent", ({ detail: { form } }) => {
  if (!form.matches("[data-picked][data-post=edit]")) return;
  if (form.contains(document.activeElement)) document.getElementById("works").focus();
  from.value = to.value = via.value = "";
  markPicked();
});
document.addEventListener("ttapc:sending", ({ detail: { form, data } }) => {
  if (form.matches("[data-picked]")) for (const input of [from, to, via, ...picker.querySelectorAll("[name=start], [name=end]")]) data.set(input.name, input.value);
});
