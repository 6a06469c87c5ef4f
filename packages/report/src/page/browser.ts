/** The report's script: redraws the chosen location and parameter at the width of the screen. */
import type { Figure, Report } from "../content.ts";
import { atlasElement } from "./atlas.ts";
import { fromColumns } from "./columns.ts";
import { CHART_WIDTH, figuresElement, inheritedWarnings, placeElement } from "./place.ts";
import { makeSortable } from "./sortable.ts";

type Content = Pick<Report, "places" | "parameters" | "atlas" | "remarks">;

async function unpacked<Value>(id: string): Promise<Value> {
  const packed = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = Uint8Array.from(packed, (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return JSON.parse(await new Response(stream).text(), fromColumns);
}

/** Redraws a part of the page now, and whenever its picker changes. `read` gets what is picked. */
async function keepDrawn<Picked>(
  part: string,
  picker: HTMLSelectElement | null,
  read: (index: number) => Picked | Promise<Picked>,
  draw: (picked: Picked, width: number) => HTMLElement,
): Promise<void> {
  const picked = (): number => Number(picker?.value ?? 0);
  const redraw = async (): Promise<void> => {
    const index = picked();
    const content = await read(index);
    // Another may have been picked in the meantime.
    if (index !== picked()) return;
    const shown = document.querySelector(part);
    shown?.replaceWith(draw(content, Math.min(CHART_WIDTH, shown.clientWidth)));
  };
  picker?.addEventListener("change", redraw);
  await redraw();
}

async function start(): Promise<void> {
  const { places, parameters = [], atlas, remarks = [] } = await unpacked<Content>("content");
  const picker = document.querySelector<HTMLSelectElement>("#location");
  const shared = [...document.querySelectorAll(".shared")];
  await keepDrawn(
    "article",
    picker,
    async (index) => ({ ...places[index], figures: await unpacked<Figure[]>(`figures-${index}`) }),
    (place, width) =>
      placeElement(document, place, width, {
        shared,
        inherited: inheritedWarnings(places, place, remarks),
      }),
  );
  await keepDrawn(
    ".parameters .figures",
    document.querySelector("#parameter"),
    (index) => parameters[index],
    ({ figures }, width) => figuresElement(document, figures, width),
  );
  const showPlace = (name: string): void => {
    const index = places.findIndex((place) => place.name === name);
    if (!picker || index < 0) return;
    picker.value = `${index}`;
    picker.dispatchEvent(new Event("change"));
    scrollTo(0, 0);
  };
  const map = document.querySelector(".map");
  if (atlas) map?.replaceWith(atlasElement(document, atlas, map.clientWidth, showPlace));
  for (const table of document.querySelectorAll<HTMLTableElement>(".sortable table"))
    makeSortable(table, showPlace);
  document.body.classList.add("live");
}

void start();
