// A view of a drawing: one unit is one pixel at any width and zoom, so that text and lines keep their size.
//
// The drawing names its kind in `data-zoom`, the area that zooms in `data-box`, and may ask for a first view in
// `data-focus`. The children of each `.plot` move with the view; one with `data-x` or `data-y` follows that place
// without growing that way. The `.legend` flows to the width, and labels.js redraws the rest.
let clips = 0;

class View {
  constructor(svg) {
    this.svg = svg;
    this.kind = svg.dataset.zoom;
    this.box = numbers(svg.dataset.box);
    // A day zooms in time alone, down to some minutes.
    const axis = svg.querySelector(".minutes[data-from]");
    this.hours = axis ? axis.dataset.period / 60 : 0;
    this.most = this.kind === "map" ? 40 : Math.max(16, 6 * this.hours);
    this.zoom = 1;
    this.centre = [0, 0];
    this.label = LABELLERS[this.kind](svg);
    this.moving = [...svg.querySelectorAll(".plot > *")].map((element) => [element, +element.dataset.x, +element.dataset.y]);
    // Fragments that were drawn apart may share an id.
    svg.querySelector("clipPath")?.remove();
    const id = `ttapc-clip-${++clips}`;
    this.clip = add(add(svg, "clipPath", { id }), "rect", {});
    for (const plot of svg.querySelectorAll(".plot")) plot.setAttribute("clip-path", `url(#${id})`);
    svg.addEventListener("ttapc:redraw", () => this.draw());
  }

  // Fits the drawing to its width on the page. A folded one has none yet.
  fit() {
    const width = this.svg.clientWidth, [left, top, right, bottom] = this.box, first = !this.width;
    if (!width || width === this.width) return;
    this.width = width;
    if (this.kind === "map") {
      const height = clamp((bottom * width) / right, Math.min(bottom, 320), 640);
      const scale = Math.min(width / right, height / bottom);
      this.frame = [0, 0, width, height];
      this.base = [scale, scale];
    } else {
      const start = this.kind === "diagram" ? Math.min(left, Math.max(0.31 * width, 70)) : left;
      this.frame = [start, top, Math.max(width - (this.hours ? 20 : 14), start + 20), bottom];
      this.base = [(this.frame[2] - start) / (right - left), 1];
    }
    const [x, y, x2, y2] = this.frame;
    for (const [key, value] of Object.entries({ x, y, width: x2 - x, height: y2 - y })) this.clip.setAttribute(key, value);
    this.svg.setAttribute("viewBox", `0 0 ${width} ${Math.ceil(this.flowLegend())}`);
    if (first && this.svg.dataset.focus && !this.moved) {
      const [a, b, c, d] = numbers(this.svg.dataset.focus);
      this.centre = [(a + c) / 2, (b + d) / 2];
      const fitting = Math.min((x2 - 170) / (c - a + 1), (y2 - 100) / (d - b + 1)) / this.base[0];
      this.zoom = this.hours ? (right - left) / (c - a) : clamp(fitting, 1, 5);
    }
    this.draw();
  }

  // Returns the y below the legend.
  flowLegend() {
    const sheet = new Sheet(this), left = this.width < 600 ? 4 : this.frame[0] + 4;
    let x = left, y = this.frame[3] + 20;
    const entries = this.svg.querySelectorAll(".legend > g");
    for (const entry of entries) {
      const width = 28 + sheet.width(entry.lastElementChild.textContent, 11);
      if (x > left && x + width > this.width) [x, y] = [left, y + 18];
      entry.setAttribute("transform", `translate(${x} ${y})`);
      x += width + 14;
    }
    return entries.length ? y + 12 : this.frame[3];
  }

  // Along the axis 0 for x, and 1 for y. Tracks need no zoom.
  scale(axis) {
    return this.base[axis] * (axis && (this.hours || this.kind === "occupation") ? 1 : this.zoom);
  }

  middle(axis) {
    return (this.frame[axis] + this.frame[axis + 2]) / 2;
  }

  x(x) {
    return this.middle(0) + (x - this.centre[0]) * this.scale(0);
  }

  y(y) {
    return this.middle(1) + (y - this.centre[1]) * this.scale(1);
  }

  // Zooms about a place in the frame, and then moves the drawing by some pixels.
  move(factor, about = [this.middle(0), this.middle(1)], by = [0, 0]) {
    const offsets = about.map((at, axis) => at - this.middle(axis));
    const held = offsets.map((offset, axis) => this.centre[axis] + offset / this.scale(axis));
    this.moved = true;
    this.zoom = clamp(this.zoom * factor, 1, this.most);
    if (this.zoom < 1.001) this.zoom = 1;
    this.centre = held.map((at, axis) => at - (offsets[axis] + by[axis]) / this.scale(axis));
    this.draw();
  }

  draw() {
    if (!this.width) return;
    this.centre = this.centre.map((at, axis) => {
      const low = this.box[axis], high = this.box[axis + 2], half = (this.middle(axis) - this.frame[axis]) / this.scale(axis);
      return 2 * half >= high - low ? (low + high) / 2 : clamp(at, low + half, high - half);
    });
    for (const [element, x, y] of this.moving) {
      const [a, e] = isNaN(x) ? [this.scale(0), this.x(0)] : [1, this.x(x) - x];
      const [d, f] = isNaN(y) ? [this.scale(1), this.y(0)] : [1, this.y(y) - y];
      element.setAttribute("transform", `matrix(${a} 0 0 ${d} ${e} ${f})`);
    }
    this.svg.classList.toggle("zoomed", this.zoom > 1);
    this.label(this, new Sheet(this));
    this.drawn?.();
  }
}
