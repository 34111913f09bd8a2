// Moving a train in the diagram, by dragging or with Shift and an arrow.
const DRAG_FROM = 5;
const timetable = document.getElementById("timetable"), form = document.getElementById("drag");
const step = +timetable.dataset.step;
let drag = null, dropped = false, focused = null;

function move(service, minutes) {
  Object.assign(form.elements.service, { value: service });
  Object.assign(form.elements.minutes, { value: minutes });
  form.requestSubmit();
}

// Marks the trains that are in a conflict, and gives the keyboard back the one that it moved.
export function markEdits(redrawn) {
  const clashing = JSON.parse(document.querySelector("[data-clashing]")?.dataset.clashing ?? "[]");
  const trains = [...timetable.querySelectorAll(".train")];
  for (const train of trains) train.classList.toggle("clashing", clashing.includes(train.dataset.service));
  if (!redrawn) return;
  trains.find((train) => train.dataset.service === focused)?.focus({ preventScroll: true });
  focused = null;
}

// These come before the view's own listeners, which would move the whole drawing. A finger drags only the chosen train.
timetable.addEventListener("pointerdown", (event) => {
  const train = event.target.closest("svg.diagram .train"), line = train?.querySelector(".running");
  if (!line || event.button || !event.isPrimary || (event.pointerType === "touch" && !train.matches(".chosen"))) return;
  event.stopPropagation();
  const units = train.closest("svg").dataset.hour / 60;
  drag = { train, line, units, pixels: units * train.getScreenCTM().a, x: event.clientX, minutes: null };
}, true);

addEventListener("pointermove", (event) => {
  if (!drag || (drag.minutes === null && Math.abs(event.clientX - drag.x) < DRAG_FROM)) return;
  drag.minutes = +(Math.round((event.clientX - drag.x) / drag.pixels / step) * step).toFixed(6);
  drag.line.setAttribute("transform", `translate(${drag.minutes * drag.units} 0)`);
  drag.label ??= document.body.appendChild(Object.assign(document.createElement("div"), { id: "dragged" }));
  drag.label.textContent = `${drag.train.dataset.service}: ${Math.abs(drag.minutes)} min ${drag.minutes < 0 ? "earlier" : "later"}`;
  Object.assign(drag.label.style, { left: `${event.clientX + 14}px`, top: `${event.clientY - 30}px` });
});

function drop(keep) {
  if (!drag) return;
  drag.label?.remove();
  if (keep && drag.minutes) move(drag.train.dataset.service, drag.minutes);
  else drag.line.removeAttribute("transform");
  // The click that ends a drag comes before this timer, and must choose nothing.
  dropped = drag.minutes !== null;
  setTimeout(() => (dropped = false));
  drag = null;
}
addEventListener("pointerup", () => drop(true));
addEventListener("pointercancel", () => drop(false));
timetable.addEventListener("click", (event) => dropped && event.stopPropagation(), true);

timetable.addEventListener("keydown", (event) => {
  const sign = event.shiftKey && { ArrowLeft: -1, ArrowRight: 1 }[event.key], train = event.target.closest(".train");
  if (!sign || !train) return;
  event.stopPropagation();
  event.preventDefault();
  move((focused = train.dataset.service), sign * step);
}, true);

document.addEventListener("keydown", ({ key }) => key === "Escape" && drop(false));
