// The axes and the names of a drawing, placed anew for each view so that they keep their size and never collide.
const INK = "#1d2733", FAINT = "#5b6773", GRID = "#e6e9ed", PLAN = "#c3c8ce";
// Where a name may stand beside its point on the map, as in network_map.py.
const PLACES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, 1], [1, 1], [-1, -1]];
const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();
const numbers = (text) => text.split(" ").map(Number);
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

function add(parent, name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// The corners of a path that was drawn with M and L only, line by line.
function corners(path) {
  return (path?.getAttribute("d") ?? "").split("M").slice(1).map((line) => line.split("L").map(numbers));
}

// One view's labels, and the room that they have taken.
class Sheet {
  constructor(view) {
    this.view = view;
    this.taken = [];
    this.layer = view.svg.querySelector(".labels");
    this.layer.replaceChildren();
  }

  width(text, size, weight = 400) {
    const font = `${weight} ${size}px ${this.view.svg.getAttribute("font-family")}`, key = font + text;
    if (!widths.has(key)) {
      ruler.font = font;
      widths.set(key, ruler.measureText(text).width);
    }
    return widths.get(key);
  }

  // Whether all the boxes lie in the frame, with some `air` between them and what is there.
  free(boxes, air) {
    const [left, top, right, bottom] = this.view.frame;
    return boxes.every(([a, b, c, d]) =>
      a >= left && b >= top && c <= right && d <= bottom &&
      !this.taken.some((o) => a - air < o[2] && o[0] < c + air && b - air < o[3] && o[1] < d + air));
  }

  claim(boxes, air) {
    const free = this.free(boxes, air);
    if (free) this.taken.push(...boxes);
    return free;
  }

  write(text, attributes, service) {
    const halo = { stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
    const element = add(this.layer, "text", { ...halo, ...attributes }, text);
    if (service !== undefined) {
      element.dataset.service = service;
      element.classList.toggle("chosen", service === chosen);
    }
    return element;
  }
}

function drawMinutes(view) {
  const axis = view.svg.querySelector(".minutes"), period = Number(axis.dataset.period);
  const [left, top, right, bottom] = view.frame, start = view.x(view.box[0]);
  const minute = (view.x(view.box[2]) - start) / period;
  const step = [0.1, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 360].find((s) => s * minute >= (s < 1 || view.hours ? 60 : 34)) ?? period;
  const clock = (m) => [m / 60, m % 60].map((n) => String(Math.floor(n)).padStart(2, 0)).join(":") + (m % 1 ? `:${m % 1 * 60}` : "");
  axis.replaceChildren();
  for (let i = Math.ceil((left - start - 0.5) / minute / step); start + i * step * minute <= right + 0.5; i++) {
    const x = start + i * step * minute;
    add(axis, "path", { d: `M${x} ${top}V${bottom}`, stroke: GRID });
    add(axis, "text", { x, y: top - 8, "text-anchor": "middle", fill: FAINT }, view.hours ? clock(+axis.dataset.from + i * step) : +(i * step).toFixed(1));
  }
  if (!view.hours) add(axis, "text", { x: left - 18, y: top - 8, "text-anchor": "end", fill: FAINT }, "minute");
}

function drawRows(view, sheet, rows) {
  const axis = view.svg.querySelector(".rows"), [left, top, right, bottom] = view.frame;
  const narrow = left < view.box[0], size = narrow ? 11 : 12, end = left - (narrow ? 10 : 18), gap = 15;
  const shown = rows.map((row) => ({ ...row, y: view.y(row.y) })).filter(({ y }) => top <= y && y <= bottom);
  // Close rows stay true, and their names move apart.
  const down = shown.map(({ y }) => y), up = [...down], last = shown.length - 1;
  for (let i = 1; i <= last; i++) {
    down[i] = Math.max(down[i], down[i - 1] + gap);
    up[last - i] = Math.min(up[last - i], up[last - i + 1] - gap);
  }
  axis.replaceChildren();
  shown.forEach(({ name, weight, y }, i) => {
    const at = clamp((down[i] + up[i]) / 2, top + 6 + i * gap, bottom - (last - i) * gap);
    let text = name;
    for (let n = name.length - 1; n > 1 && sheet.width(text, size, weight) > end; n--) text = `${name.slice(0, n).trim()}…`;
    add(axis, "path", { d: `M${end + 3} ${at}L${left - 3} ${y}H${right}`, fill: "none", stroke: weight > 400 ? PLAN : GRID });
    const look = { class: "station", "text-anchor": "end", "font-size": size, "font-weight": weight };
    add(axis, "text", { x: end, y: at + 4, ...look }, text);
  });
}

function writeTimes(view, sheet, { service, colour, times }) {
  for (const [x0, y0, side, kind, moved, text] of times) {
    const weight = moved === "1" ? 700 : 400, width = sheet.width(text, 10, weight);
    // The obtuse angles between a train and a row are free of its own line.
    const place = [1, -1]
      .map((way) => [view.x(+x0) + ((kind === "a") === way > 0 ? 2 : -2 - width), view.y(+y0) + (side * way > 0 ? 2 : -13)])
      .find(([x, y]) => sheet.claim([[x, y, x + width, y + 11]], 1));
    const look = { class: "time", fill: colour, "font-size": 10, "font-weight": weight };
    if (place) sheet.write(text, { x: place[0], y: place[1] + 9, ...look }, service);
  }
}

// Small figures need more contrast than a line.
function darker(colour = INK) {
  return `rgb(${colour.match(/\w\w/g).map((hex) => Math.round(parseInt(hex, 16) * 0.72))})`;
}

function writeName(view, sheet, { service, name, runs }) {
  const half = sheet.width(name, 10) / 2, [left, top, right, bottom] = view.frame;
  const seen = runs.map(([a, b]) => {
    const x = view.x(a[0]), y = view.y(a[1]), dx = view.x(b[0]) - x || 1e-6, dy = view.y(b[1]) - y;
    const [enters, leaves] = [(top - y) / dy, (bottom - y) / dy].sort((p, q) => p - q);
    const from = Math.max(0, (left - x) / dx, enters), to = Math.min(1, (right - x) / dx, leaves);
    return { x: x + dx * from, y: y + dy * from, angle: Math.atan2(dy, dx), length: (to - from) * Math.hypot(dx, dy) };
  });
  for (const run of seen.filter(({ length }) => length > half).sort((a, b) => b.length - a.length).slice(0, 6)) {
    const dx = Math.cos(run.angle), dy = Math.sin(run.angle);
    for (const share of [0.5, 0.25, 0.75]) {
      const x = run.x + dx * run.length * share + 7 * dy, y = run.y + dy * run.length * share - 7 * dx;
      const spots = [-1, -0.5, 0, 0.5, 1].map((step) => [x + dx * half * step, y + dy * half * step]);
      if (sheet.claim(spots.map(([a, b]) => [a - 5, b - 5, a + 5, b + 5]), 5)) {
        const transform = `translate(${x} ${y}) rotate(${(run.angle * 180) / Math.PI})`;
        return sheet.write(name, { transform, dy: 3, class: "name", "text-anchor": "middle", "font-size": 10 }, service);
      }
    }
  }
}

// For each kind of drawing: reads it once, and returns what labels a view of it.
const LABELLERS = {
  diagram(svg) {
    const rows = [...svg.querySelectorAll(".rows text")].map((text) => (
      { name: text.textContent, y: +text.dataset.y, weight: +text.getAttribute("font-weight") || 400 }
    ));
    const trains = [...svg.querySelectorAll(".train")].reverse().map((train) => ({
      service: train.dataset.service,
      name: train.dataset.name,
      colour: darker(train.querySelector(".running")?.getAttribute("stroke")),
      times: train.dataset.times.split(";").filter(Boolean).map((time) => time.split(" ")),
      runs: corners(train.querySelector(".grip"))
        .flatMap((line) => line.slice(1).map((b, i) => [line[i], b]))
        .filter(([a, b]) => a[1] !== b[1]),
    }));
    const inView = (view, { runs }) => runs.some(([a, b]) => view.x(b[0]) >= view.frame[0] && view.x(a[0]) <= view.frame[2]);
    return (view, sheet) => {
      drawMinutes(view);
      drawRows(view, sheet, rows);
      const first = trains.filter(({ service }) => service === chosen);
      const others = trains.filter((train) => train.service !== chosen && inView(view, train));
      for (const [group, timed] of [[first, true], [others, view.zoom > (view.hours ? view.hours / 1.6 : 1.3)]]) {
        if (timed) group.forEach((train) => writeTimes(view, sheet, train));
        group.forEach((train) => train.name && writeName(view, sheet, train));
      }
    };
  },

  occupation(svg) {
    const length = ([a, b]) => b[0] - a[0];
    const stays = [...svg.querySelectorAll(".stay")]
      .map((stay) => ({ ...stay.dataset, bars: corners(stay.lastElementChild).sort((a, b) => length(b) - length(a)) }))
      .sort((a, b) => length(b.bars[0]) - length(a.bars[0]));
    return (view, sheet) => {
      drawMinutes(view);
      const [left, , right] = view.frame;
      for (const { name, service, bars } of stays) {
        const bar = bars.find(([a, b]) => view.x(b[0]) >= left && view.x(a[0]) <= right);
        if (!bar) continue;
        const width = sheet.width(name, 10), y = bar[0][1] - 8.5;
        const x = [view.x(bar[0][0]), view.x(bar[1][0]) - width]
          .map((wish) => clamp(wish, left, right - width - 0.01))
          .find((x) => sheet.claim([[x, y - 9, x + width, y + 2]], 4));
        if (x !== undefined) sheet.write(name, { x, y, "font-size": 10 }, service);
      }
    };
  },

  // The largest station comes last in the drawing, to lie on top.
  map(svg) {
    const points = [...svg.querySelectorAll(".point")].reverse();
    const works = [...svg.querySelectorAll(".section.worked")].flatMap(corners).flatMap(([a, b]) => (
      [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share])
    ));
    return (view, sheet) => {
      const [left, top, right, bottom] = view.frame, dot = ({ x, y }) => [x - 3, y - 3, x + 3, y + 3];
      const seen = points
        .toSorted((a, b) => b.matches(".picked") - a.matches(".picked"))
        .map((point) => ({ point, x: view.x(+point.dataset.x), y: view.y(+point.dataset.y) }))
        .filter(({ x, y }) => left <= x && x <= right && top <= y && y <= bottom);
      sheet.taken.push(...seen.filter(({ point }) => point.matches(".worked, .leading")).map(dot));
      for (const { dataset } of svg.querySelectorAll("[data-shed]")) {
        const [dx, dy] = numbers(dataset.shed), x = view.x(+dataset.x) + dx, y = view.y(+dataset.y) + dy;
        sheet.taken.push([x - 9, y - 9, x + 9, y + 7]);
      }
      const spots = works.map(([x, y]) => [view.x(x), view.y(y)]);
      const spacing = seen.length < 25 ? 1 : seen.length < 120 ? 8 : 12;
      for (const { point, x, y } of seen.filter(({ point }, i) => i < 60 || point.matches(".leading"))) {
        const marked = point.matches(".worked, .leading, .picked"), air = marked ? 1 : spacing;
        if (!marked && !sheet.free([dot({ x, y })], air / 2)) continue;
        const weight = point.matches(".worked") ? 600 : 400;
        const name = point.getAttribute("aria-label").split("\n")[0], width = sheet.width(name, 11, weight);
        const hides = ([a, b]) => spots.some(([u, v]) => a - 2 < u && u < a + width + 2 && b - 2 < v && v < b + 15);
        const place = [...point.dataset.places]
          .map((number) => PLACES[number])
          .map(([across, down]) => [
            across ? x + across * (width / 2 + (down ? 6 : 8)) - width / 2 : clamp(x - width / 2, left + 2, right - width - 2),
            y + down * (across ? 10 : 14) - 6.5,
          ])
          .filter((place) => marked || !hides(place))
          .sort((a, b) => hides(a) - hides(b))
          .find(([a, b]) => sheet.claim([[a, b, a + width, b + 13]], air));
        if (!place) continue;
        sheet.taken.push(dot({ x, y }));
        add(sheet.layer, "circle", { cx: x, cy: y, r: 3, fill: "#fff", stroke: INK, "stroke-width": 1.3 });
        const text = sheet.write(name, { x: place[0], y: place[1] + 10, "font-size": 11, "font-weight": weight });
        text.addEventListener("click", (event) => {
          event.stopPropagation();
          point.dispatchEvent(new MouseEvent("click", event));
        });
      }
    };
  },
};
