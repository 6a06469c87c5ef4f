import { type Forecast, type ForecastRow, type Indicator, stockInYear } from "@popcast/forecast";
import { type Noted, remarksOf, summarise } from "@popcast/mcmc-core";
import { type FanFigure, type PackedBand, type PyramidFigure, packBand } from "../content.ts";
import { type BaseFigures, baseFigures, withBaseFigures } from "../figures/base-year.ts";
import {
  fanSeries,
  fertilityFan,
  lifeExpectancyFan,
  missingBirthsFans,
  select,
} from "../figures/fans.ts";
import { structureFigures } from "../figures/structure.ts";
import type { LocationSummary } from "../location-summary.ts";
import { chanceText } from "../text/numbers.ts";
import {
  askedGroups,
  courseText,
  groupFan,
  outlookOf,
  overviewOf,
  yearsTable,
} from "./age-groups.ts";
import { describeUncertainty } from "./uncertainty.ts";

/** The pyramid opens on this many years ahead, which is about as far as planners look. */
const PYRAMID_YEARS_AHEAD = 30;
/** Years from one frame of the pyramid to the next. */
const PYRAMID_STEP = 5;

/** What maps can show beside populations. */
const MAPPED = [
  ["Median age", "Years", "median_age", "both"],
  ["Total fertility", "Births per woman", "tfr", "both"],
  ["Female life expectancy", "Years", "e0", "female"],
] as const;

function pyramid(rows: readonly ForecastRow[]): PyramidFigure {
  const byAge = rows.filter(
    ({ indicator, age }) => indicator === "population" && age !== undefined,
  );
  const dates = [...new Set(byAge.map(({ year }) => year))];
  const years = dates.filter(
    (year, i) => (year - dates[0]) % PYRAMID_STEP === 0 || i === dates.length - 1,
  );
  const side = (year: number, sex: string): PackedBand[] =>
    byAge.filter((row) => row.year === year && row.sex === sex).map(packBand);
  return {
    kind: "pyramid",
    title: "Age and sex",
    caption: `Bars reach the median; thick and thin lines are the 80% and 95% intervals. The outline is ${years[0]}.`,
    ages: [...new Set(byAge.map(({ age = 0 }) => age))],
    frames: years.map((year) => ({ year, female: side(year, "female"), male: side(year, "male") })),
    shown: years.findLastIndex((year) => year <= years[0] + PYRAMID_YEARS_AHEAD),
  };
}

/** What the description reads of a forecast. A stored run may lack the peak. */
type Described = Noted &
  Pick<Forecast, "location" | "total" | "observations"> &
  Partial<Pick<Forecast, "base" | "peak" | "pyramid" | "indicators" | "uncertaintyShares">>;

/** Whether nothing is uncertain, as when all rates are given. Then no chance can be stated. */
function isOnePath({ values, count }: Forecast["total"]): boolean {
  return values.subarray(-count).every((persons, _, last) => persons === last[0]);
}

function peakText({ peak, total }: Described): string {
  if (!peak) return "";
  const end = total.start + (total.times - 1) * total.step;
  const { value, atLeast } = peak.year.median;
  const when = value === total.start ? `in ${value} or earlier` : `around ${value}`;
  if (isOnePath(total))
    return atLeast ? `It is still growing in ${end}.` : `It is largest ${when}.`;
  const chance = `The chance that it peaks before ${end} is ${chanceText(peak.probability)}`;
  return atLeast ? `${chance}.` : `${chance}; the median peak is ${when}.`;
}

/** A population forecast in words, tables and figures. `ofBase` is for a stored run, which has recorded them. */
export function describePopulation(
  forecast: Described,
  summaries: readonly ForecastRow[],
  to: number,
  ofBase: BaseFigures = baseFigures(forecast, summaries, chosenGroups(forecast)),
): Omit<LocationSummary, "location"> {
  const { location: name, total, observations } = forecast;
  const rows = withBaseFigures(summaries, total.start, ofBase);
  const evidence = { rows, observations };
  const totals = {
    title: "Population",
    rows: select(rows, "population"),
    final: summarise(stockInYear(total, to)),
  };
  const groups = askedGroups(chosenGroups(forecast), rows, to);
  const finding = `The population of ${name} ${isOnePath(total) ? "would go" : "is forecast to go"} from ${courseText(totals, to)}. ${peakText(forecast)}`;
  const hasRates = select(rows, "tfr").length > 0;
  const sources = describeUncertainty(forecast.uncertaintyShares);
  const population: FanFigure = {
    kind: "fan",
    title: "Population",
    unit: "Persons",
    zero: true,
    series: [fanSeries(evidence, "population")],
  };
  const leading = [...groups.map(groupFan), population, pyramid(forecast.pyramid ?? rows)];
  return {
    headline: select(summaries, "population"),
    overview: overviewOf(name, totals, to),
    ageOverviews: groups.map((group) => overviewOf(name, group, to)),
    outlook: [
      outlookOf("Population", "Persons", totals.rows),
      ...groups.map(({ title, rows }) => outlookOf(title, "Persons", rows, true)),
      ...MAPPED.map(([title, unit, indicator, sex]) =>
        outlookOf(title, unit, select(rows, indicator, sex)),
      ).filter(({ rows }) => rows.length > 0),
    ],
    place: {
      name,
      finding: finding.trimEnd(),
      ageFindings: groups.map((group) => `${group.title}: from ${courseText(group, to)}.`),
      figures: [
        ...leading,
        ...(hasRates ? [fertilityFan(evidence), lifeExpectancyFan(evidence)] : []),
        ...structureFigures(rows),
        ...missingBirthsFans(evidence),
        ...sources.figures,
      ],
      leading: 2 * Math.floor(leading.length / 2),
      tables: [
        yearsTable(totals, to, { isShort: groups.length === 0 }),
        ...groups.map((group) => yearsTable(group, to, { isShort: false })),
        ...sources.tables,
      ],
      remarks: remarksOf(forecast),
    },
  };
}

/** The trajectories of the age groups that the user chose. Only then has a forecast a pyramid of its own. */
export function chosenGroups({
  indicators = [],
  pyramid,
}: Pick<Described, "indicators" | "pyramid">): Indicator[] {
  return pyramid
    ? indicators.filter(
        ({ indicator, sex, age }) =>
          indicator === "population" && sex === "both" && age !== undefined,
      )
    : [];
}
