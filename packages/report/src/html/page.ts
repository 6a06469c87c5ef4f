import { BadInputError, type Note, remarksOf } from "@popcast/mcmc-core";
import { zlibSync } from "fflate";
import { parseHTML } from "linkedom";
import { SCRIPT } from "#script";
import type { Report } from "../content.ts";
import { atlasElement } from "../page/atlas.ts";
import { toColumns } from "../page/columns.ts";
import { elementMaker, type Make, tableElement } from "../page/elements.ts";
import { assumptionSections } from "../page/notes.ts";
import { CHART_WIDTH, figuresElement, inheritedWarnings, placeElement } from "../page/place.ts";
import { STYLE } from "../page/style.ts";

/** A multiple of three, so that the parts' base64 can be joined. */
const PART_BYTES = 3 * 4096;

/** Something that the page's script redraws, as an element that holds it compressed, in base64. */
function packed(id: string, content: unknown): string {
  const json = JSON.stringify(content, toColumns);
  const bytes = zlibSync(new TextEncoder().encode(json), { level: 3 });
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += PART_BYTES)
    parts.push(btoa(String.fromCharCode(...bytes.subarray(at, at + PART_BYTES))));
  return `<script type="application/octet-stream" id="${id}">${parts.join("")}</script>`;
}

/** Each place's figures are apart, so that the page opens without reading those of the others. */
function scriptContent({ places, parameters, atlas }: Report, remarks: readonly Note[]): string {
  const bare = places.map((place) => ({ ...place, figures: [] }));
  return [
    packed("content", { places: bare, parameters, atlas, remarks }),
    ...places.map(({ figures }, index) => packed(`figures-${index}`, figures)),
  ].join("\n");
}

function picker(make: Make, label: string, names: readonly string[]): HTMLElement[] {
  if (names.length < 2) return [];
  const options = names.map((name, index) => make("option", { value: `${index}` }, name));
  return [
    make(
      "label",
      { class: "control" },
      label,
      make("select", { id: label.toLowerCase() }, ...options),
    ),
  ];
}

/** The places' names, with each region indented under its parent. */
function outline({ places }: Report): string[] {
  const indents = new Map<string | undefined, string>();
  return places.map(({ name, parent }) => {
    const indent = indents.get(parent) ?? "";
    indents.set(name, `${indent}\u2003`);
    return indent + name;
  });
}

function parameterSection(document: Document, { parameters = [] }: Report): HTMLElement[] {
  if (parameters.length === 0) return [];
  const make = elementMaker(document);
  const names = parameters.map(({ name }) => name);
  const figures = figuresElement(document, parameters[0].figures, CHART_WIDTH);
  return [
    make(
      "section",
      { class: "parameters" },
      make("h2", {}, "How the chains mixed"),
      ...picker(make, "Parameter", names),
      figures,
    ),
  ];
}

/**
 * The report as one page that needs no network. The first location is drawn into it, so that it
 * also reads where scripts are blocked.
 */
export function reportPage(report: Report): string {
  const { document } = parseHTML("<html></html>");
  const make = elementMaker(document);
  const { title, places, atlas, tables = [], footer = [] } = report;
  if (places.length === 0) throw new BadInputError("A report needs at least one place to show.");
  const remarks = remarksOf(report);
  // Tables of all places belong with the answer; those about the fit come after it.
  const [ofPlaces, others] = [true, false].map((wanted) =>
    tables
      .filter(({ sortable = false }) => sortable === wanted)
      .map((table) => tableElement(make, table)),
  );
  const shared = [
    make(
      "div",
      { class: "shared" },
      ...(atlas ? [atlasElement(document, atlas)] : []),
      ...ofPlaces,
    ),
  ];
  const content = make(
    "main",
    {},
    make("header", {}, make("span", {}, title), ...picker(make, "Location", outline(report))),
    placeElement(document, places[0], CHART_WIDTH, {
      shared,
      inherited: inheritedWarnings(places, places[0], remarks),
    }),
    ...assumptionSections(make, report, Infinity, ", for the whole run"),
    ...others,
    ...parameterSection(document, report),
    make("footer", {}, ...footer.map((line) => make("p", {}, line))),
  );
  const pageTitle = places.length === 1 ? `${places[0].name}: ${title}` : title;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${make("span", {}, pageTitle).innerHTML}</title>
<style>${STYLE}</style>
</head>
<body>
${content.outerHTML}
${scriptContent(report, remarks)}
<script>${SCRIPT}</script>
</body>
</html>
`;
}
