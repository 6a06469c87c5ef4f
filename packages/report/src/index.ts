export { ageText } from "@popcast/runs";
export type {
  FanFigure,
  Figure,
  HeatFigure,
  ParameterCharts,
  Place,
  Report,
  XyFigure,
} from "./content.ts";
export { type Digest, digest, digestScenario, type ScenarioDigest } from "./digest.ts";
export { parameterCharts } from "./figures/posterior.ts";
export { type LocationSummary, overviewTables, reportOf } from "./location-summary.ts";
export { atlasOf } from "./maps/atlas.ts";
export { type PlaceShapes, placeShapes } from "./maps/place-shapes.ts";
export { LARGEST_SHAPES } from "./maps/read-shapes.ts";
export { describeRegionBacktest } from "./sections/backtest/regions.ts";
export { type BacktestDescription, describeBacktest } from "./sections/backtest/report.ts";
export { qualityCharts, qualityDetail } from "./sections/census-quality.ts";
export { deathRateCharts, oddsRatioCharts } from "./sections/comparisons.ts";
export {
  convergenceText,
  parameterTable,
} from "./sections/convergence.ts";
export { fertilityCharts } from "./sections/fertility-measures.ts";
export { growthCharts, markovCharts } from "./sections/growth.ts";
export { inequalityCharts } from "./sections/inequality.ts";
export { lifeTableCharts } from "./sections/life-tables.ts";
export { describePopulation } from "./sections/population.ts";
export { describeRates } from "./sections/rates.ts";
export { type ScenarioOutcome, scenarioTable, withScenarios } from "./sections/scenarios.ts";
export { smoothingChart } from "./sections/smoothing.ts";
export { describeSrb } from "./sections/srb/location.ts";
export { srbValidationReport } from "./sections/srb/validation.ts";
export { trendCharts } from "./sections/trends.ts";
export { reportOfRun } from "./stored-run.ts";
export { fixedText, sexText, titled, withoutBlanks } from "./text/cells.ts";
export { groupNotes, noteList, notesAbout, sharedNotes } from "./text/notes.ts";
export { countUnit, wholeText } from "./text/numbers.ts";
export type { TextTable } from "./text/text-table.ts";
