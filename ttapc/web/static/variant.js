// A variant's page: its views, and the chosen train.
import { ask } from "./forms.js";
import { markEdits } from "./editing.js";
import { fill, refresh } from "./parts.js";
import { markPicked } from "./picker.js";

const byId = (id) => document.getElementById(id);
const tabs = [...document.querySelectorAll("[role=tab]")], card = byId("train");
let opener, cards = 0;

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

document.addEventListener("ttapc:filled", ({ detail: names }) => {
  if (names.includes("map")) markPicked();
  if (names.includes("variants")) linkViews();
  if (names.some((name) => ["timetable", "wishes"].includes(name)) && !card.hidden) showTrain(card.dataset.shown);
  markEdits(names.includes("timetable"));
});

async function showTrain(service) {
  card.dataset.shown = service;
  const number = ++cards, reply = await ask(`${location.pathname}/train?${new URLSearchParams({ service })}`);
  if (card.dataset.shown !== service || number < cards) return;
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
  if (detail.form.matches("[data-solves]")) detail.data.set("solve", "on");
});
document.addEventListener("ttapc:sent", ({ detail: { form } }) => {
  const view = form.matches("[data-solves]") ? "timetable" : form.dataset.shows;
  if (view && location.hash !== `#${view}`) show(view);
  if (view) ttapc.choose(null);
});

// A dot in the picture of the windows.
byId("windows")?.addEventListener("click", (event) => {
  const chosen = event.target.closest("a")?.getAttribute("href")?.match(/^#window-(.+)/);
  if (!chosen) return;
  event.preventDefault();
  byId("window").elements.window.value = chosen[1];
  byId("window").requestSubmit();
});

addEventListener("hashchange", () => show(location.hash.slice(1)));

show(location.hash.slice(1));
refresh();
