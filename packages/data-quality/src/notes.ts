import { noteMaker } from "@popcast/mcmc-core";

const span = (first: number, years: number): string => `${first}-${first + years - 1}`;

interface FailedBlock {
  method: string;
  fault: "undefined" | "negative";
  age: number;
  years: number;
  kept: "proportions" | "counts";
}

/** Every assumption and warning of this package. */
export const note = noteMaker({
  "smoother-failed": {
    level: "warning",
    weight: 2,
    text: ({ method, fault, age, years, kept }: FailedBlock): string =>
      `The ${method} formula ${fault === "undefined" ? "is undefined beside an empty decade" : "gives a negative count"} at ages ${span(age, years)}, which keep their reported ${kept}.`,
  },
  "sprague-negative": {
    level: "assumption",
    weight: 1,
    text: ({ ages }: { ages: number[] }): string =>
      `Sprague's multipliers give negative counts at ages ${ages.map((age) => span(age, 5)).join(", ")}, so the monotone spline is used there.`,
  },
  "beers-negative": {
    level: "assumption",
    weight: 1,
    text: ({ ages }: { ages: number[] }): string =>
      `Beers' multipliers give negative counts at ages ${ages.map((age) => span(age, 5)).join(", ")}, so the monotone spline is used there.`,
  },
  "ages-grouped": {
    level: "assumption",
    weight: 1,
    text: "The ages were first added up into five-year groups.",
  },
  "ages-not-smoothed": {
    level: "assumption",
    weight: 1,
    text: ({ ages, openAge }: { ages: number[]; openAge?: number }): string =>
      `The formula was not applied at ages ${ages.map((age) => (age === openAge ? `${age}+` : span(age, 5))).join(", ")}.`,
  },
  "smoother-changes-total": {
    level: "assumption",
    weight: 2,
    text: "The United Nations formula changes the total; --keep-total restores it.",
  },
  "nobody-counted": { level: "warning", weight: 3, text: "Every count is 0." },

  "ages-heaped-on-digit": {
    level: "warning",
    weight: 2,
    text: ({ digit, index }: { digit: number; index: number }): string =>
      `Ages are heaped, most on the final digit ${digit}: Myers' index is ${index.toFixed(1)}.`,
  },
  "ages-heaped": {
    level: "warning",
    weight: 2,
    text: ({ index, grade }: { index: number; grade: string }): string =>
      `Ages ${index > 100 ? "are heaped on" : "avoid"} 0 and 5: Whipple's index is ${index.toFixed(0)}, "${grade}" on the UN's scale.`,
  },
  "old-ages-heaped": {
    level: "warning",
    weight: 2,
    text: ({
      index,
      firstAge,
      lastAge,
    }: {
      index: number;
      firstAge: number;
      lastAge: number;
    }): string =>
      `Older people's ages are heaped on 0 and 5: Whipple's index at ages ${firstAge}-${lastAge} is ${index.toFixed(0)}, where 100 is no heaping.`,
  },
  "ages-zigzag": {
    level: "warning",
    weight: 2,
    text: ({ index, mayBeReal }: { index: number; mayBeReal: boolean }): string =>
      `Five-year groups zigzag by ${index.toFixed(0)}% at ages 30-64: they are too large and too small in turn. This happens when ages are rounded to tens${mayBeReal ? ", though real swings in births can do the same" : ""}.`,
  },
  "children-undercounted": {
    level: "warning",
    weight: 3,
    text: ({ group, shortfall }: { group: string; shortfall: number }): string => {
      const fewer = `${(100 * shortfall).toFixed(0)}% fewer`;
      const finding =
        group === "infants"
          ? `Infants look under-counted: there are ${fewer} at age 0 than the average of the older ages under 5`
          : `Young children look under-counted: there are ${fewer} at 0-4 than at 5-9, in a young and growing population`;
      return `${finding}. Unless births fell that fast, they were missed or reported as older. Smoothing does not repair that.`;
    },
  },
  "no-single-ages": {
    level: "assumption",
    weight: 1,
    text: "Whipple's, Myers' and Bachi's indices need single ages.",
  },
  "measure-skipped": {
    level: "warning",
    weight: 1,
    text: ({ reason }: { reason: string }): string => reason,
  },

  "uneven-age-groups": {
    level: "warning",
    weight: 3,
    text: "The age groups differ in width, which distorts the Gini. For counts, --age-span makes groups of equal width.",
  },
  "value-is-total": {
    level: "warning",
    weight: 3,
    text: ({ name }: { name: string }): string =>
      `The value for ${name} is the sum of the others. Remove it if it is their total.`,
  },
  "no-gini": {
    level: "warning",
    weight: 2,
    text: "Left out, because the Gini needs two or more values that are not all 0.",
  },
  "few-values": {
    level: "assumption",
    weight: 2,
    text: ({ least }: { least: number }): string =>
      `The interval treats the values as a random sample. With fewer than ${least} it is only a rough guide.`,
  },
});
