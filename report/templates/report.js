const tip = document.getElementById("tip");
let chosen = null;

function choose(service) {
  chosen = service === chosen ? null : service;
  document.body.classList.toggle("choosing", chosen !== null);
  for (const element of document.querySelectorAll("[data-service]")) {
    element.classList.toggle("chosen", element.dataset.service === chosen);
  }
}

// The browser's own tooltip is slow to appear, so the page shows the same text itself.
for (const group of document.querySelectorAll(".train, .turn, .stay")) {
  const title = group.querySelector("title");
  const text = title.textContent;
  title.remove();
  group.setAttribute("aria-label", text);
  group.addEventListener("mousemove", (event) => {
    tip.textContent = text;
    tip.hidden = false;
    const right = event.clientX + 16 + tip.offsetWidth < innerWidth;
    tip.style.left = `${right ? event.clientX + 16 : event.clientX - 16 - tip.offsetWidth}px`;
    tip.style.top = `${Math.max(0, Math.min(event.clientY + 12, innerHeight - tip.offsetHeight - 4))}px`;
  });
  group.addEventListener("mouseleave", () => (tip.hidden = true));
  group.addEventListener("keydown", (event) => event.key === "Enter" && choose(group.dataset.service));
}
document.addEventListener("click", (event) => choose(event.target.closest("[data-service]")?.dataset.service ?? null));
