import type { CensusMeasures } from "./assess.ts";
import { WHIPPLE_HEAPED } from "./heaping.ts";
import type { Smoother } from "./smoothers.ts";
import type { YoungChildren } from "./young-children.ts";

/** The United Nations' grades, each with the value that it lies below. */
type Scale = readonly (readonly [below: number, grade: string])[];

const WHIPPLE_ROUGH = 125;
const WHIPPLE_SCALE: Scale = [
  [105, "highly accurate"],
  [WHIPPLE_HEAPED, "fairly accurate"],
  [WHIPPLE_ROUGH, "approximate"],
  [175, "rough"],
];
const ACCURATE = 20;
const ACCURACY_SCALE: Scale = [
  [ACCURATE, "accurate"],
  [40, "inaccurate"],
];
/** Twice what goes with a Whipple's index of 110, since Myers' index picks up more noise. */
const MYERS_HEAPED = 4;
const SEVERE_SAWTOOTH = 20;
const SMALL_POPULATION = 10_000;

/** What the measures say about a census. */
export interface Verdict {
  /** Every finding and the advice, as a paragraph. */
  readonly verdict: string;
  /** Whether there are signs of misreported ages or of missing children. */
  readonly poor: boolean;
  /** The findings that make it poor, a sentence or two each. */
  readonly problems: string[];
  /** The lightest smoother that should do; `undefined` if ages are better left as they are. */
  readonly smoother?: Smoother;
}

interface Finding {
  readonly text: string;
  readonly problem: boolean;
}

function grade(value: number, scale: Scale, worst: string): string {
  return `"${scale.find(([below]) => value < below)?.[1] ?? worst}" on the UN's scale`;
}

function heaping({ whipple, myers }: CensusMeasures): Finding | undefined {
  const heaped = whipple !== undefined && whipple >= WHIPPLE_HEAPED;
  if (!heaped && myers && myers.index >= MYERS_HEAPED) {
    const digit = myers.deviations.indexOf(Math.max(...myers.deviations));
    const text = `Ages are heaped, most on the final digit ${digit}: Myers' index is ${myers.index.toFixed(1)}.`;
    return { text, problem: true };
  }
  if (whipple === undefined) return undefined;
  // The scale grades the distance from 100, and avoiding 0 and 5 is no better than preferring them.
  const folded = 100 + Math.abs(whipple - 100);
  const index = `Whipple's index is ${whipple.toFixed(0)}, ${grade(folded, WHIPPLE_SCALE, "very rough")}.`;
  if (folded < WHIPPLE_HEAPED) return { text: index, problem: false };
  return { text: `Ages ${heaped ? "are heaped on" : "avoid"} 0 and 5: ${index}`, problem: true };
}

function heapingOfOld({ oldAges }: CensusMeasures): Finding | undefined {
  if (!oldAges?.found) return undefined;
  const { index, firstAge, lastAge } = oldAges;
  return {
    text: `Older people's ages are heaped on 0 and 5: Whipple's index at ages ${firstAge}-${lastAge} is ${index.toFixed(0)}.`,
    problem: true,
  };
}

function zigzag({ sawtooth, whipple }: CensusMeasures): Finding | undefined {
  if (!sawtooth?.found) return undefined;
  const text = `Five-year groups zigzag by ${sawtooth.index.toFixed(0)}% at ages 30-64`;
  if (whipple === undefined) {
    return {
      text: `${text}, as when ages are rounded to tens, though real swings in births can do the same.`,
      problem: true,
    };
  }
  return whipple < WHIPPLE_HEAPED
    ? { text: `${text}, which may be real, since single ages are not heaped.`, problem: false }
    : { text: `${text}, as when ages are rounded to tens.`, problem: true };
}

function regularity({ accuracy }: CensusMeasures, misreported: boolean): Finding | undefined {
  if (!accuracy) return undefined;
  const { index } = accuracy;
  const caveat =
    index >= ACCURATE && !misreported
      ? ", but migration and real swings in births raise it too"
      : "";
  const scale = grade(index, ACCURACY_SCALE, "highly inaccurate");
  return {
    text: `The age-sex accuracy index is ${index.toFixed(1)}, ${scale}${caveat}.`,
    problem: false,
  };
}

function children(check: YoungChildren | undefined): Finding | undefined {
  if (!check?.undercounted) return undefined;
  const fewer = `${(100 * check.shortfall).toFixed(0)}% fewer`;
  const text =
    check.group === "infants"
      ? `Infants look under-counted: there are ${fewer} at age 0 than in a year of the older under-fives`
      : `Young children look under-counted: there are ${fewer} at 0-4 than at 5-9, in a young and growing population`;
  return {
    text: `${text}. Unless births fell that fast, they were missed or reported as older, which smoothing does not repair.`,
    problem: true,
  };
}

const ADVICE: Partial<Record<Smoother, string>> = {
  "carrier-farrag":
    "Five-year groups absorb most of the heaping; the light carrier-farrag smoother evens out the rest.",
  arriaga: "Smooth with arriaga, which keeps each ten-year total.",
  strong: "Smooth with strong, which also evens out the ten-year totals.",
};

/** Puts the measures into words. A high accuracy index alone never makes a census poor. */
export function judge(measures: CensusMeasures): Verdict {
  const [heaped, teeth] = [heaping(measures), zigzag(measures)];
  let smoother: Smoother | undefined = heaped?.problem ? "carrier-farrag" : undefined;
  if (teeth?.problem || (measures.whipple ?? 100) >= WHIPPLE_ROUGH) {
    smoother = (measures.sawtooth?.index ?? 0) >= SEVERE_SAWTOOTH ? "strong" : "arriaga";
  }
  const old = heaped?.problem ? undefined : heapingOfOld(measures);
  const findings = [
    heaped,
    old,
    teeth,
    regularity(measures, smoother !== undefined || old !== undefined),
    children(measures.youngChildren),
  ].filter((finding) => finding !== undefined);
  const irregular = (measures.accuracy?.index ?? 0) >= ACCURATE;
  const sentences = findings.map(({ text }) => text);
  if (smoother) sentences.push(ADVICE[smoother] ?? "");
  else if (old)
    sentences.push("Five-year groups absorb most of the heaping, and need no smoothing.");
  else if (irregular)
    sentences.push("Smooth, with arriaga, only if the irregular groups cannot be real.");
  else if (heaped || measures.sawtooth) sentences.push("No smoothing is called for.");
  else sentences.push("These ages are too few or too broad to show whether they are misreported.");
  if (measures.population < SMALL_POPULATION) {
    sentences.push("With under 10,000 people, chance alone can raise every index.");
  }
  const problems = findings.filter(({ problem }) => problem).map(({ text }) => text);
  return { verdict: sentences.join(" "), poor: problems.length > 0, problems, smoother };
}
