import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import type { Report } from "./content.ts";
import { elementMaker, listSection, type Make, tableElement } from "./elements.ts";
import { CHART_WIDTH, placeElement } from "./place.ts";
import { STYLE } from "./style.ts";

function picker(make: Make, { places }: Report): HTMLElement[] {
  if (places.length < 2) return [];
  const options = places.map(({ name }, index) => make("option", { value: `${index}` }, name));
  return [make("label", { class: "control" }, "Location", make("select", {}, ...options))];
}

/**
 * The report as one page that needs no network. The first location is drawn into it, so that it
 * also reads where scripts are blocked.
 */
export function reportPage(report: Report): string {
  const { document } = parseHTML("<html></html>");
  const make = elementMaker(document);
  const { title, places } = report;
  const content = make(
    "main",
    {},
    make("header", {}, make("span", {}, title), ...picker(make, report)),
    ...listSection(make, "Warnings about this run", "warnings", report.warnings),
    placeElement(document, places[0], CHART_WIDTH),
    ...listSection(make, "Assumptions of this run", "assumptions", report.assumptions),
    ...report.tables.map((table) => tableElement(make, table)),
    make("footer", {}, ...report.footer.map((line) => make("p", {}, line))),
  );
  const pageTitle = places.length === 1 ? `${places[0].name}: ${title}` : title;
  // Relative to the bundle in dist/.
  const script = readFileSync(new URL("./report-script.js", import.meta.url), "utf8");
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
<script type="application/json" id="places">${JSON.stringify(places).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
