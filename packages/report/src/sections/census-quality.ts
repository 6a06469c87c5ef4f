import type { AssessedPopulation, CensusAssessment } from "@popcast/data-quality";
import type { Layer, Point } from "@popcast/plots";
import { ageText } from "@popcast/runs";
import type { Figure } from "../content.ts";
import { capitalised, fixedText, sexText, titled, withoutBlanks } from "../text/cells.ts";
import type { TextTable } from "../text/text-table.ts";

/** The label of each measure, by its name in CSV. */
const LABELS = {
  whipple: "Whipple's index",
  whipple_old_ages: "  from age 58",
  myers: "Myers' index (0-90)",
  bachi: "Bachi's index (0-90)",
  accuracy_index: "Age-sex accuracy index",
  sex_ratio_score: "  sex ratio score",
  female_age_ratio_score: "  female age ratio score",
  male_age_ratio_score: "  male age ratio score",
  sawtooth: "Sawtooth (%)",
  infant_shortfall: "Shortfall of infants (%)",
  under_five_shortfall: "Shortfall of under-fives (%)",
};

/** The preference for each final digit, if there are single ages. */
function digitChart(assessed: AssessedPopulation): Figure[] {
  const { myers, bachi } = assessed.overall;
  const points = (deviations: readonly number[]): Point[] => deviations.map((y, x) => ({ x, y }));
  const layers: Layer[] = [];
  if (myers) layers.push({ mark: "bars", name: "Myers", points: points(myers.deviations) });
  if (bachi) layers.push({ mark: "dots", name: "Bachi", points: points(bachi.deviations) });
  if (layers.length === 0) return [];
  const x = { label: "Final digit of age", categories: [..."0123456789"] };
  const y = { label: "Percentage points above the expected 10", zero: true };
  return [{ kind: "xy", title: titled("Digit preference", assessed), x, y, layers }];
}

function ratioChart(assessed: AssessedPopulation): Figure[] {
  if (!assessed.fiveYear) return [];
  const { ages, sexRatios, ageRatios } = assessed.fiveYear;
  const line = (name: string, ratios: readonly (number | undefined)[]): Layer => ({
    mark: "line",
    name,
    points: ratios.flatMap((y, i) => (y === undefined ? [] : [{ x: ages[i] + 2.5, y }])),
  });
  const even = [ages[0], ages[ages.length - 1] + 5].map((x) => ({ x, y: 100 }));
  const layers: Layer[] = [
    { mark: "dashed", points: even },
    ...[...ageRatios].map(([sex, ratios]) => line(sexText(sex, "age ratio"), ratios)),
    ...(sexRatios ? [line("Males per 100 females", sexRatios)] : []),
  ];
  const title = titled("Age and sex ratios", assessed);
  return [{ kind: "xy", title, x: { label: "Age" }, y: { label: "Ratio per 100" }, layers }];
}

/** A population's preference for final digits, and its age and sex ratios. */
export function qualityCharts(assessed: AssessedPopulation): Figure[] {
  return [...digitChart(assessed), ...ratioChart(assessed)];
}

function agesCovered({ myers, bachi, accuracy }: CensusAssessment): string[] {
  const ranges = Object.entries({ Myers: myers, Bachi: bachi, accuracy }).flatMap(
    ([name, index]) => (index ? [`${name} ${index.firstAge}-${index.lastAge}`] : []),
  );
  return ranges.length > 0 ? [`Ages covered: ${ranges.join(", ")}.`] : [];
}

function digitTable({ myers, bachi }: CensusAssessment): TextTable {
  return withoutBlanks({
    caption: "Preference for each final digit (percentage points above 10)",
    header: ["Digit", ..."0123456789"],
    rows: Object.entries({ Myers: myers, Bachi: bachi }).flatMap(([name, index]) =>
      index ? [[name, ...index.deviations.map((value) => fixedText(value, 1))]] : [],
    ),
  });
}

function ratioTable({ fiveYear }: AssessedPopulation): TextTable[] {
  if (!fiveYear) return [];
  const { ages, sexRatios, ageRatios } = fiveYear;
  const sexes = [...ageRatios.keys()];
  return [
    withoutBlanks({
      header: ["Age", "Males per 100 females", ...sexes.map((sex) => sexText(sex, "age ratio"))],
      rows: ages.map((age, i) => [
        ageText(age, fiveYear.spans[i]),
        fixedText(sexRatios?.[i], 1),
        ...[...ageRatios.values()].map((ratios) => fixedText(ratios[i], 1)),
      ]),
    }),
  ];
}

/** Everything about one population, ending in the verdict. */
export function qualityDetail(assessed: AssessedPopulation): (string | TextTable)[] {
  const { assessments, overall } = assessed;
  const measures = withoutBlanks({
    caption: titled("Census quality", assessed),
    header: [
      "Measure",
      ...[...assessments.keys()].map((sex) => (sex === "both" ? "All" : capitalised(sex))),
    ],
    rows: Object.entries(LABELS).map(([name, label]) => [
      label,
      ...[...assessed.measures.values()].map((values) => fixedText(values.get(name), 1)),
    ]),
  });
  const tables = [measures, digitTable(overall), ...ratioTable(assessed)];
  return [
    ...tables.filter(({ rows }) => rows.length > 0),
    ...agesCovered(overall),
    `Verdict${assessed.label && ` on ${assessed.label}`}: ${overall.verdict}`,
  ];
}
