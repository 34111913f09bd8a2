// The calendar's page.
import { refresh } from "./parts.js";

const entry = document.querySelector("#entry form");

function showNumber() {
  entry.elements.value.closest(".field").hidden = ["closed", "single", "no_stop"].includes(entry.elements.effect.value);
}
entry.elements.effect.addEventListener("change", showNumber);

showNumber();
refresh();
