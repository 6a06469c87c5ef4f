/** The report's script: redraws the chosen location at the width of the screen. */
import type { Place } from "./content.ts";
import { CHART_WIDTH, placeElement } from "./place.ts";

const places: Place[] = JSON.parse(document.querySelector("#places")?.textContent ?? "[]");
const picker = document.querySelector("select");

function show(): void {
  const article = document.querySelector("article");
  const place = places[Number(picker?.value ?? 0)];
  article?.replaceWith(placeElement(document, place, Math.min(CHART_WIDTH, article.clientWidth)));
}

document.body.classList.add("live");
picker?.addEventListener("change", show);
show();
