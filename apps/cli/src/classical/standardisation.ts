import {
  directStandardisation,
  type Estimate,
  type IndirectStandardisation,
  indirectStandardisation,
} from "@popcast/mortality";
import type { Table } from "@popcast/tables";
import { inGroup } from "../grouped/groups.ts";
import { total } from "../grouped/populations.ts";
import { fixed } from "../grouped/text.ts";
import type { Comparison } from "./compare.ts";
import type { Counted, Tally } from "./contrasts.ts";
import { type DeathsByAge, deathCounts } from "./death-counts.ts";
import { intervalCharts } from "./interval-charts.ts";
import { estimateCells, estimateColumns, estimateText, perThousand, sentences } from "./text.ts";

interface Standardised extends Counted {
  readonly crude: number;
  /** Absent where an age of the standard has nobody here. */
  readonly direct?: Estimate;
  readonly indirect: IndirectStandardisation;
}

function standardised(
  one: Counted,
  ages: readonly number[],
  weights: Tally,
  rates: Tally,
): Standardised {
  const counts = deathCounts(ages, one);
  const hasEveryAge = one.totals.every((persons, i) => persons > 0 || weights.totals[i] === 0);
  return {
    ...one,
    crude: total(one.events) / total(one.totals),
    direct: hasEveryAge ? directStandardisation(counts, deathCounts(ages, weights)) : undefined,
    indirect: indirectStandardisation(counts, deathCounts(ages, rates)),
  };
}

/** The rate of the standard itself, on its own ages. */
function standardRate(weights: Tally, { events, totals }: Tally): number {
  const deaths = weights.totals.map((persons, i) =>
    totals[i] > 0 ? (persons * events[i]) / totals[i] : 0,
  );
  return total(deaths) / total(weights.totals);
}

/** Every population's rate by both methods. `pooled` stands in for whatever the standard lacks. */
export function standardise(table: Table, data: DeathsByAge, pooled: Tally): Comparison {
  const { columns, ages, counted, standard } = data;
  const rates = standard && standard.events.length > 0 ? standard : pooled;
  if (!standard) table.note("The standard is all the populations together.");
  else if (rates === pooled)
    table.note(
      "The standard has no deaths, so the indirect method uses the rates of all populations together.",
    );
  table.note(
    "The intervals take the deaths as counted. For a survey's weighted estimates they are too narrow.",
  );
  const found = counted.map((one) =>
    inGroup(table, one, () => standardised(one, ages, standard ?? pooled, rates)),
  );
  const scaled = ({ value, lower95, upper95 }: Estimate): Estimate => ({
    value: 1000 * value,
    lower95: 1000 * lower95,
    upper95: 1000 * upper95,
  });
  return {
    tables: [
      {
        name: "standardised",
        columns: [
          ...[...columns, "population", "deaths", "crude_rate", ...estimateColumns("direct_rate")],
          ...["expected_deaths", ...estimateColumns("smr"), "indirect_rate"],
        ],
        rows: found.map(({ key, totals, crude, direct, indirect }) => [
          ...[...key, total(totals), indirect.observed, crude, ...estimateCells(direct)],
          ...[indirect.expected, ...estimateCells(indirect.ratio), indirect.rate],
        ]),
      },
    ],
    readable: [
      {
        caption: "Deaths per 1,000 a year, standardised for age, with 95% intervals",
        header: ["", "Crude", "Direct", "Indirect", "Observed / expected"],
        rows: found.map(({ label, crude, direct, indirect }) => [
          label,
          perThousand(crude),
          estimateText(direct, perThousand),
          perThousand(indirect.rate),
          estimateText(indirect.ratio, (value) => fixed(value, 3)),
        ]),
      },
    ],
    figures: intervalCharts(
      "Standardised death rates",
      {
        label: "Deaths per 1,000 a year, with 95% intervals; dashed, the standard",
        level: 1000 * standardRate(standard ?? pooled, rates),
      },
      found.map(({ label, direct }) => ({ label, estimate: direct && scaled(direct) })),
    ),
    warnings: sentences(found, ({ direct }) =>
      direct
        ? []
        : [
            "An age group has nobody, so there is no direct rate. Use the indirect one, or wider groups.",
          ],
    ),
  };
}
