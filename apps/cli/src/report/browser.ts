/** The report's script: redraws the chosen location at the width of the screen. */
import type { Place } from "./content.ts";
import { CHART_WIDTH, placeElement } from "./place.ts";
import { makeSortable } from "./sortable.ts";

const places: Place[] = JSON.parse(document.querySelector("#places")?.textContent ?? "[]");
const picker = document.querySelector("select");

function show(): void {
  const article = document.querySelector("article");
  const place = places[Number(picker?.value ?? 0)];
  article?.replaceWith(placeElement(document, place, Math.min(CHART_WIDTH, article.clientWidth)));
}

function showPlace(name: string): void {
  const index = places.findIndex((place) => place.name === name);
  if (!picker || index < 0) return;
  picker.value = `${index}`;
  show();
  scrollTo(0, 0);
}

for (const table of document.querySelectorAll<HTMLTableElement>(".sortable table"))
  makeSortable(table, showPlace);
document.body.classList.add("live");
picker?.addEventListener("change", show);
show();
