// The buttons, the wheel, dragging, pinching and the keys of a view.
const STEP = 1.6, DRAG_FROM = 5;

function make(name, className, textContent = "") {
  return Object.assign(document.createElement(name), { className, textContent });
}

function steer(view) {
  const { svg } = view, figure = make("div", `figure of-${view.kind}`), tools = make("div", "tools screen");
  const what = view.kind === "map" ? "stations" : "trains";
  tools.append(make("span", "note", "Ctrl + wheel or a pinch zooms; drag to move."));
  const [closer, further, whole] = [["+", "Zoom in", STEP], ["−", "Zoom out", 1 / STEP], ["All", "Show all", 0]].map(
    ([text, title, factor]) => {
      const button = Object.assign(make("button", "", text), { type: "button", title, ariaLabel: title });
      button.addEventListener("click", () => view.move(factor));
      return tools.appendChild(button);
    },
  );
  // Not `disabled`, which would drop the keyboard's focus.
  view.drawn = () => {
    closer.ariaDisabled = view.zoom === view.most;
    further.ariaDisabled = whole.ariaDisabled = view.zoom === 1;
  };
  const keys = make("p", "keys screen", `+ and − zoom, arrows move, 0 shows all. N and P go through the ${what}, Enter chooses.`);
  svg.replaceWith(figure);
  figure.append(tools, svg, keys);
  svg.setAttribute("tabindex", 0);
  svg.setAttribute("role", "group");
  svg.setAttribute("aria-description", keys.textContent);
  followPointers(view);
  followKeys(view);
  // Fitting changes the height, which an observer must not do in its own turn.
  new ResizeObserver(() => requestAnimationFrame(() => view.fit())).observe(figure);
  if (!svg.closest("details:not([open])")) view.fit();
}

function followPointers(view) {
  const { svg } = view, down = new Map();
  const place = ({ clientX, clientY }) => {
    const { left, top } = svg.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const grip = () => {
    const [a, b = a] = down.values();
    return { at: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], span: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1 };
  };
  // The plain wheel is the page's. A pinch on a touchpad comes as the wheel with Ctrl.
  svg.addEventListener("wheel", (event) => {
    const unit = event.deltaMode ? 30 : 1;
    if (event.ctrlKey || event.metaKey) view.move(Math.exp(-clamp(event.deltaY * unit, -30, 30) / 100), place(event));
    else if (view.zoom > 1 && Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.move(1, undefined, [-event.deltaX * unit, 0]);
    else return;
    event.preventDefault();
  }, { passive: false });
  svg.addEventListener("dblclick", (event) => view.move(event.shiftKey ? 1 / STEP : STEP, place(event)));
  svg.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) down.clear();
    if (event.button === 0) down.set(event.pointerId, place(event));
  });
  svg.addEventListener("pointermove", (event) => {
    if (!event.buttons) down.delete(event.pointerId);
    if (!down.has(event.pointerId)) return;
    const [x, y] = down.get(event.pointerId), now = place(event), before = grip();
    if (!svg.matches(".dragged") && Math.hypot(now[0] - x, now[1] - y) < DRAG_FROM) return;
    svg.setPointerCapture(event.pointerId);
    svg.classList.add("dragged");
    down.set(event.pointerId, now);
    const { at, span } = grip();
    view.move(span / before.span, before.at, [at[0] - before.at[0], at[1] - before.at[1]]);
  });
  for (const type of ["pointerup", "pointercancel"]) {
    svg.addEventListener(type, (event) => {
      down.delete(event.pointerId);
      // The click that ends a drag comes before this timer, and must choose nothing.
      if (!down.size) setTimeout(() => svg.classList.remove("dragged"));
    });
  }
  svg.addEventListener("click", (event) => svg.matches(".dragged") && event.stopImmediatePropagation(), true);
}

function followKeys(view) {
  const { svg } = view;
  // A drawing is one stop for Tab, since it may hold hundreds of things.
  const visit = (step) => {
    const items = [...svg.querySelectorAll(".train, .stay, .point")];
    if (view.kind !== "occupation") items.reverse();
    const now = items.indexOf(document.activeElement), item = items.at(now < 0 && step < 0 ? -1 : (now + step) % items.length);
    if (!item) return;
    const first = corners(item.querySelector(".grip") ?? item.lastElementChild).flat();
    const inside = first.filter(([x]) => view.box[0] <= x && x <= view.box[2]);
    view.centre = inside[inside.length >> 1] ?? first[0] ?? [+item.dataset.x, +item.dataset.y];
    const [x, y] = view.centre;
    view.draw();
    item.focus({ preventScroll: true });
    const { left, top } = svg.getBoundingClientRect();
    showTip(item, left + view.x(x), top + view.y(y));
  };
  const press = () => document.activeElement.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  const zooms = { "+": STEP, "=": STEP, "-": 1 / STEP, 0: 0 };
  const pans = { arrowleft: [60, 0], arrowright: [-60, 0], arrowup: [0, 60], arrowdown: [0, -60] };
  svg.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in zooms) view.move(zooms[key]);
    else if (key in pans && view.zoom > 1 && (pans[key][0] || (view.kind !== "occupation" && !view.hours))) view.move(1, undefined, pans[key]);
    else if (key === "n" || key === "p") visit(key === "n" ? 1 : -1);
    else if ((key === "enter" || key === " ") && event.target !== svg) press();
    else return;
    event.preventDefault();
  });
}
