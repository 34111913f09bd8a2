// A variant's page: its views, the parts that the server keeps up to date, and the chosen train.
import { ask } from "./forms.js";
import { markEdits } from "./editing.js";
import { markPicked } from "./picker.js";

const BUSY_MS = 120, IDLE_MS = 2500;
const byId = (id) => document.getElementById(id);
const tabs = [...document.querySelectorAll("[role=tab]")], card = byId("train"), tags = {};
let asked = 0, applied = 0, timer, opener;

function show(view) {
  const chosen = tabs.find((tab) => tab.dataset.view === view) ?? tabs[0];
  for (const tab of tabs) Object.assign(tab, { ariaSelected: tab === chosen, tabIndex: tab === chosen ? 0 : -1 });
  for (const part of document.querySelectorAll("[data-in]")) part.hidden = !part.dataset.in.split(" ").includes(chosen.dataset.view);
  byId("view").ariaLabel = chosen.textContent;
  byId("view").scrollTop = 0;
  history.replaceState(null, "", `#${chosen.dataset.view}`);
  linkViews();
  ttapc.choose(null);
}

// Another variant opens on the same view.
function linkViews() {
  for (const link of byId("variants").querySelectorAll("a:not(.compare)")) link.hash = location.hash;
}

tabs.forEach((tab, i) => {
  tab.addEventListener("click", () => show(tab.dataset.view));
  tab.addEventListener("keydown", ({ key }) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (!step) return;
    const next = tabs.at((i + step) % tabs.length);
    next.focus();
    next.click();
  });
});

// The keyboard's focus stays on the control of the same place in the part.
function fill(part, html) {
  const controls = () => [...part.querySelectorAll("a, button, summary, input:not([type=hidden]), svg[tabindex]")];
  const inside = part.contains(document.activeElement), place = controls().findIndex((own) => own.contains(document.activeElement));
  const open = [...part.querySelectorAll("details")].map((own) => [own.firstElementChild.textContent, own.open]);
  ttapc.replace(part, html);
  const was = new Map(open);
  for (const own of part.querySelectorAll("details")) own.open = was.get(own.firstElementChild.textContent) ?? own.open;
  if (inside) (controls()[place] ?? part).focus({ preventScroll: true });
  if (inside && document.activeElement.matches("[name=time]")) document.activeElement.select();
}

function apply(number, reply) {
  if (number < applied) return; // overtaken by a later answer
  applied = number;
  Object.assign(byId("trouble"), { hidden: !reply.errors, textContent: reply.errors?.join("\n") });
  for (const [name, [tag, html]] of Object.entries(reply.parts ?? {})) {
    tags[name] = tag;
    fill(byId(name), html);
    if (name === "map") markPicked();
    if (name === "variants") linkViews();
    if (name === "timetable" && !card.hidden) showTrain(card.dataset.shown);
  }
  markEdits("timetable" in (reply.parts ?? {}));
  clearTimeout(timer);
  timer = setTimeout(refresh, reply.busy ? BUSY_MS : IDLE_MS);
}

const having = () => `?have=${Object.values(tags)}`;

async function refresh() {
  const number = ++asked;
  if (!document.hidden) apply(number, await ask(`${location.pathname}/state${having()}`));
}

async function showTrain(service) {
  card.dataset.shown = service;
  const reply = await ask(`${location.pathname}/train?${new URLSearchParams({ service })}`);
  if (card.dataset.shown !== service) return;
  card.hidden = !reply.html;
  if (reply.html) fill(card, reply.html);
}

document.addEventListener("ttapc:choose", async ({ detail: { service } }) => {
  if (service === null) {
    if (card.contains(document.activeElement)) opener?.focus({ preventScroll: true });
    card.hidden = true;
    delete card.dataset.shown;
    return;
  }
  opener = document.activeElement;
  await showTrain(service);
  card.focus({ preventScroll: true });
});
card.addEventListener("click", (event) => {
  event.stopPropagation(); // inside the card, a click must not unchoose its train
  if (event.target.matches("[data-close]")) ttapc.choose(null);
});

document.addEventListener("ttapc:sending", ({ detail }) => {
  clearTimeout(timer);
  timer = setTimeout(refresh, IDLE_MS);
  detail.url += having();
  if (!detail.form.matches("[data-solves]")) return;
  detail.data.set("solve", "on");
  detail.data.set("time_limit", document.querySelector("[name=time_limit]").value);
});
document.addEventListener("ttapc:sent", ({ detail: { form, reply } }) => {
  apply(++asked, reply); // an answer to a change is newer than any that was asked for meanwhile
  if (form.matches("[data-solves]") && location.hash !== "#timetable") show("timetable");
  if (form.matches("[data-solves]")) ttapc.choose(null);
});
document.addEventListener("visibilitychange", refresh);

addEventListener("hashchange", () => show(location.hash.slice(1)));

show(location.hash.slice(1));
refresh();
