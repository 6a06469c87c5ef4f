import { agesOf } from "@popcast/runs";
import {
  BACKTEST_INDICATORS,
  groupOutcomes,
  type IndicatorName,
  intervalScores,
  type Scored,
  type ScoredLocation,
  summariseScores,
  worstMisses,
} from "@popcast/validation";
import type { Place } from "../../content.ts";
import { yearText } from "../../text/numbers.ts";
import type { TextTable } from "../../text/text-table.ts";
import { outcomeFan } from "./figures.ts";
import { errorText, errorUnit, ofPopcast, percentText, valueText } from "./text.ts";

const MISSES = 10;
const OUTCOME_HEADER = ["Observed", "Median", "95% interval", "Error"];

function scoreTable(
  indicator: IndicatorName,
  label: string,
  groups: readonly [string | number, Scored[]][],
): TextTable {
  const whose = label === "Model" ? "" : "popcast ";
  return {
    caption: `${BACKTEST_INDICATORS[indicator].title}: ${whose}by ${label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}, errors in ${errorUnit(indicator)}`,
    header: [label, "n", "MAE", "RMSE", "CRPS", "Above median", "In 80%", "In 95%"],
    rows: groups.map(([key, outcomes]) => {
      const s = summariseScores(outcomes);
      return [
        `${key}`,
        `${s.n}`,
        ...[s.mae, s.rmse, s.crps].map((error) => errorText(indicator, error)),
        ...[s.aboveMedian, s.coverage80, s.coverage95].map(percentText),
      ];
    }),
  };
}

/** The 95% intervals' scores, beside those of the best single width. */
function intervalTable(indicator: IndicatorName, own: readonly Scored[]): TextTable {
  const quantity = BACKTEST_INDICATORS[indicator];
  return {
    caption: `${quantity.title}: popcast's 95% intervals, in ${errorUnit(indicator)}; a lower score is better`,
    header: ["Years ahead", "Mean width", "Interval score", "Best single width", "Its score"],
    rows: groupOutcomes(own, "horizon").map(([horizon, outcomes]) => {
      const [, s] = intervalScores(outcomes, quantity);
      const figures = [s.width, s.score, s.singleWidth, s.singleScore];
      return [`${horizon}`, ...figures.map((figure) => errorText(indicator, figure))];
    }),
  };
}

function periodText(one: Scored): string {
  const when = yearText(one.year - one.yearSpan, one.yearSpan);
  if (one.age === undefined) return when;
  return `${when}, ${one.sex === "both" ? "" : `${one.sex} `}${agesOf(one)}`;
}

function outcomeCells({ indicator, observed, median, lower95, upper95, error }: Scored): string[] {
  const text = (value: number): string => valueText(indicator, value);
  const interval = `${text(lower95)} to ${text(upper95)}`;
  return [text(observed), text(median), interval, errorText(indicator, error)];
}

/** One indicator's result in a sentence or two. */
export function findingOf(indicator: IndicatorName, scored: readonly Scored[]): string {
  const [[, own], ...baselines] = groupOutcomes(scored, "model").map(
    ([model, outcomes]) => [model, summariseScores(outcomes)] as const,
  );
  const [best] = baselines.sort((a, b) => a[1].crps - b[1].crps);
  const against = best
    ? `, against ${errorText(indicator, best[1].crps)} for the best baseline, ${best[0]}`
    : "";
  const outcomes = own.n === 1 ? "1 outcome" : `${own.n.toLocaleString("en")} outcomes`;
  return (
    `${BACKTEST_INDICATORS[indicator].title}: of ${outcomes}, the 80% intervals cover ${percentText(own.coverage80)} and the 95% intervals ${percentText(own.coverage95)}. ` +
    `The CRPS is ${errorText(indicator, own.crps)}${against}; lower is better.`
  );
}

/** One indicator by model, by horizon and by any UN areas, and then its worst misses. */
export function tablesOf(indicator: IndicatorName, scored: readonly Scored[]): TextTable[] {
  const own = ofPopcast(scored);
  const ages = groupOutcomes(own, "age");
  const areas = groupOutcomes(own, "area");
  return [
    scoreTable(indicator, "Model", groupOutcomes(scored, "model")),
    scoreTable(indicator, "Years ahead", groupOutcomes(own, "horizon")),
    intervalTable(indicator, own),
    ...(ages.length > 1 ? [scoreTable(indicator, "Age from", ages)] : []),
    ...(areas.length > 1 ? [scoreTable(indicator, "UN area", areas)] : []),
    {
      caption: `${BACKTEST_INDICATORS[indicator].title}: worst misses, errors in ${errorUnit(indicator)}`,
      header: ["Location", "When", ...OUTCOME_HEADER],
      rows: worstMisses(own, MISSES).map((one) => [
        one.location.name,
        periodText(one),
        ...outcomeCells(one),
      ]),
    },
  ];
}

/** One location's page of the report. */
export function placeOf({ location, targets, scored, remarks }: ScoredLocation): Place {
  const listed = ofPopcast(scored).filter(({ sex = "both" }) => sex === "both");
  return {
    name: location.name,
    finding: findingOf(...groupOutcomes(scored, "indicator")[0]),
    figures: targets.map((target) => outcomeFan(target, scored)),
    tables: groupOutcomes(listed, "indicator").map(([indicator, outcomes]) => ({
      caption: BACKTEST_INDICATORS[indicator].title,
      header: ["When", ...OUTCOME_HEADER],
      rows: outcomes.map((one) => [periodText(one), ...outcomeCells(one)]),
    })),
    remarks,
  };
}
