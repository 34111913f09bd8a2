// The page's one script. `ttapc.enhance(root)` brings fresh fragments to life, and may be called on anything again.
// `ttapc.choose(id)` highlights a train. The fragments are those of `fragment` in page.py.
(() => {
"use strict";
{% include "choosing.js" %}

{% include "labels.js" %}

{% include "zoom.js" %}

{% include "gestures.js" %}

const enhanced = new WeakMap();

function enhance(root = document) {
  const drawings = [...root.querySelectorAll("svg[data-zoom]")];
  if (root.matches?.("svg[data-zoom]")) drawings.push(root);
  for (const svg of drawings.filter((svg) => !enhanced.has(svg))) {
    describe(svg);
    enhanced.set(svg, new View(svg));
    steer(enhanced.get(svg));
  }
  markChosen(root);
}

// Fills an element anew. A drawing of the same thing opens where the old one was left.
function replace(root, html) {
  const views = () => [...root.querySelectorAll("svg[data-zoom]")].map((svg) => enhanced.get(svg));
  const subject = (view) => `${view.kind} ${view.box} ${view.kind === "map" || view.svg.ariaLabel}`;
  const before = new Map(views().filter((view) => view.moved).map((view) => [subject(view), view]));
  root.innerHTML = html;
  enhance(root);
  for (const view of views()) {
    const { zoom, centre, moved } = before.get(subject(view)) ?? view;
    Object.assign(view, { zoom, centre, moved }).draw();
  }
}

// Moves a map to some of its points, as close as leaves them their surroundings.
function reveal(points) {
  const view = enhanced.get(points[0]?.closest("svg"));
  if (!view?.width) return; // a map that has never been shown has no frame yet
  const sides = ["x", "y"].map((axis) => [...points].map((point) => +point.dataset[axis]));
  const closest = sides.map((own, axis) => (0.4 * view.box[axis + 2]) / (Math.max(...own) - Math.min(...own)));
  view.zoom = clamp(Math.min(...closest, Math.sqrt(view.svg.querySelectorAll(".point").length / 30)), 1, view.most);
  view.centre = sides.map((own) => (Math.min(...own) + Math.max(...own)) / 2);
  view.move(1);
}

window.ttapc = Object.assign(window.ttapc ?? {}, { enhance, choose, replace, reveal });
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => enhance());
else enhance();
})();
