/**
 * What the manual's playground shares with the command line: results as words, tables, charts and
 * CSV. It is exported within the repository only, and must run in a browser.
 */
export { assessPopulation } from "./census/assessments.ts";
export { qualityCharts } from "./census/quality-charts.ts";
export { qualityDetail } from "./census/quality-text.ts";
export { isBadInput } from "./errors.ts";
export { readPopulations } from "./grouped/populations.ts";
export { type Digest, digest, digestScenario } from "./jobs/digest.ts";
export { csvLine } from "./output/csv.ts";
export { listSome } from "./output/notes.ts";
export { wholeText } from "./output/numbers.ts";
export type { Progress } from "./output/progress.ts";
export type { TextTable } from "./output/terminal.ts";
export type { Figure, Place } from "./report/content.ts";
export { elementMaker, listSection, tableElement } from "./report/elements.ts";
export { CHART_WIDTH, figuresElement, placeElement } from "./report/place.ts";
export { download } from "./report/save.ts";
export { withScenarios } from "./report/scenarios.ts";
export { STYLE } from "./report/style.ts";
export { FORECAST_HEADER } from "./run/forecast-files.ts";
