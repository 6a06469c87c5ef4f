/** The sheets that a planner opens first: a summary, and places by year. */
import { agesOf } from "../csv/age-text.ts";
import type { Cell } from "../csv/csv.ts";
import type { Sheet } from "./workbook.ts";

const FIGURES = {
  median: "median",
  lower80: "lower 80%",
  upper80: "upper 80%",
  lower95: "lower 95%",
  upper95: "upper 95%",
};
/** More age groups than this share one sheet. */
const MOST_SHEETS = 12;

/** The population of one place in one age group, or in all. */
interface Series {
  readonly location: Cell;
  readonly code: Cell;
  readonly ages: string;
  /** The figures of each year, in the order of `FIGURES`. */
  readonly years: Map<number, number[]>;
}

/** What the run was asked for. */
export interface Asked {
  readonly to?: number;
  readonly hasAges: boolean;
  readonly places: ReadonlyMap<Cell, RecordedPlace>;
}

/** What run.json says of a location. */
export interface RecordedPlace {
  readonly location: string;
  readonly parent?: string;
  readonly base_year?: number;
  /** What the terminal and the report show in place of the base year's medians, by ages. */
  readonly base_population?: Readonly<Record<string, number>>;
}

/** The series of each age group, from the rows of forecast.csv. */
function populations(rows: Iterable<readonly Cell[]>, asked: Asked): Map<string, Series[]> {
  const groups = new Map<string, Series[]>();
  let columns: number[] | undefined;
  for (const row of rows) {
    columns ??= [
      "location",
      "code",
      "indicator",
      "sex",
      "age",
      "age_span",
      "year",
      ...Object.keys(FIGURES),
    ].map((name) => row.indexOf(name));
    if (row[columns[2]] !== "population" || row[columns[3]] !== "both") continue;
    const [location, code, , , age, span, year, ...figures] = columns.map((at) => row[at]);
    if (age !== undefined && !asked.hasAges) continue;
    const ages = agesOf({ age: age as number | undefined, ageSpan: span as number | undefined });
    const recorded = asked.places.get(location);
    if (year === recorded?.base_year) figures[0] = recorded?.base_population?.[ages] ?? figures[0];
    const places = groups.get(ages) ?? [];
    groups.set(ages, places);
    if (places.at(-1)?.location !== location)
      places.push({ location, code, ages, years: new Map() });
    places[places.length - 1].years.set(Number(year), figures.map(Number));
  }
  return groups;
}

function summarySheet(all: readonly Series[], { to = Infinity, places }: Asked): Sheet {
  const rows = all.map(({ location, ages, years }) => {
    const dates = [...years.keys()];
    const [first, last] = [dates[0], dates.find((year) => year >= to) ?? dates[dates.length - 1]];
    const [[base], figures] = [first, last].map((year) => years.get(year) as number[]);
    return [
      location,
      places.get(location)?.parent,
      ages,
      first,
      base,
      last,
      ...figures,
      base > 0 ? figures[0] / base - 1 : undefined,
    ];
  });
  const header = [
    "location",
    "part of",
    "ages",
    "base year",
    "base population",
    "year",
    ...Object.values(FIGURES),
    "change",
  ];
  const formats = header.map((title, c) =>
    title === "change"
      ? "percent"
      : title.endsWith("year")
        ? "year"
        : c > 3
          ? "persons"
          : undefined,
  );
  return { name: "summary", rows: [header, ...rows], formats, frozenColumns: 1 };
}

function yearSheet(name: string, all: readonly Series[]): Sheet {
  const years = [...new Set(all.flatMap((one) => [...one.years.keys()]))].sort((a, b) => a - b);
  const labels = ["location", "code", "ages", "figure"];
  function* rows(): Generator<Cell[]> {
    yield [...labels, ...years.map(String)];
    for (const { location, code, ages, years: own } of all)
      for (const [f, figure] of Object.values(FIGURES).entries())
        yield [location, code, ages, figure, ...years.map((year) => own.get(year)?.[f])];
  }
  const formats = [...labels.map(() => undefined), ...years.map(() => "persons" as const)];
  return { name, rows: rows(), formats, frozenColumns: labels.length };
}

/** None for a run that has no populations. */
export function plannerSheets(forecast: Iterable<readonly Cell[]>, asked: Asked): Sheet[] {
  const [total, ...groups] = populations(forecast, asked).values();
  if (!total) return [];
  if (groups.length > MOST_SHEETS)
    return [
      summarySheet(total, asked),
      yearSheet("total", total),
      yearSheet("by age", groups.flat()),
    ];
  return [
    summarySheet([total, ...groups].flat(), asked),
    yearSheet("total", total),
    ...groups.map((places) => yearSheet(`ages ${places[0].ages}`, places)),
  ];
}
