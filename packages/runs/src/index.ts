export { regionTables } from "./backtest/regions.ts";
export { backtestTables, outcomesTable } from "./backtest/tables.ts";
export { agesOf, ageText } from "./csv/age-text.ts";
export { type Cell, csvLine, csvRows } from "./csv/csv.ts";
export { csvText, type DataTable } from "./csv/data-table.ts";
export { printable, printableJson, printableLine } from "./csv/printable.ts";
export type { Checksum, RunSink } from "./files/bytes.ts";
export { writeFit, writeParameters } from "./files/fit.ts";
export {
  appendForecast,
  FORECAST_HEADER,
  type ForecastFiles,
  forecastLines,
  forecastWriter,
  indexWriter,
  type StoredIndex,
} from "./files/forecast.ts";
export type { Located } from "./files/read-forecast.ts";
export type { TableRecord } from "./files/source.ts";
export { type Convergence, convergenceOf } from "./manifest/convergence.ts";
export {
  type Input,
  MANIFEST_FILE,
  type Manifest,
  manifestText,
  parseManifest,
  type Settings,
} from "./manifest/manifest.ts";
export { type RecordedNote, recordNotes } from "./manifest/notes.ts";
export { type OpenOptions, openRun, type RunFiles, type StoredRun } from "./open-run.ts";
export { srbIndicators, srbRecord, srbTables } from "./srb/analysis.ts";
export { srbValidationTables } from "./srb/validation.ts";
export { runWorkbook, WORKBOOK_FILE } from "./workbook/run-workbook.ts";
export { type LocationForecast, type RunContent, writeRun } from "./write-run.ts";
