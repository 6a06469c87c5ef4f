import { type Note, noteMaker } from "@popcast/mcmc-core";
import { persons } from "./words.ts";

interface PoorAges {
  year: number;
  problems: readonly string[];
  isSmoothed: boolean;
  isGraduated: boolean;
  /** Whether missing children are the only problem. */
  isOnlyChildren: boolean;
  isRepaired?: boolean;
  smoother?: string;
}

interface Reconstructed {
  baseYear: number;
  censusYear: number;
  carriedTotal: number;
  countedTotal: number;
  /** Whether there are intervals, and they take the base as exact. */
  isLeftOut: boolean;
}

function poorAges(figures: PoorAges): string {
  const { year, problems, isSmoothed, isGraduated, isRepaired, isOnlyChildren, smoother } = figures;
  const done = [
    isGraduated && "removed the heaping within five-year groups",
    isRepaired && "repaired the youngest ages",
  ].filter(Boolean);
  const isLeft = !isSmoothed && !(isRepaired && isOnlyChildren);
  const advice = [
    done.length > 0 && `popcast ${done.join(", and ")}.`,
    isSmoothed && !isRepaired && "Smoothing does not restore children who were missed.",
    isLeft && `The forecast carries ${done.length > 0 ? "the other" : "such"} errors forward.`,
    isLeft &&
      smoother &&
      `Consider smoothing the ages by the ${smoother} method (--smooth ${smoother}).`,
  ].filter(Boolean);
  return `The ages of ${year} look poorly reported. ${[...problems, ...advice].join(" ")}`;
}

function reconstructed(figures: Reconstructed): string {
  const { baseYear, censusYear, carriedTotal, countedTotal, isLeftOut } = figures;
  const miss = 100 * (carriedTotal / countedTotal - 1);
  return (
    `The ${baseYear} age structure is reconstructed, not counted. popcast projected the ${censusYear} census to ${baseYear} with the observed rates, and scaled it to the ${baseYear} total. ` +
    `Before scaling, it came to ${persons(carriedTotal)}, which is ${Math.abs(miss).toFixed(1)}% ${miss < 0 ? "below" : "above"} the count of ${persons(countedTotal)}.` +
    (isLeftOut ? " The intervals leave out the error of this reconstruction." : "")
  );
}

/** Notes on the inputs and the base population. */
export const baseNote = noteMaker({
  "rates-held-within-periods": {
    level: "assumption",
    weight: 1,
    text: "Your rates are for five-year periods. popcast uses each period's rate in all five of its years.",
  },
  "groups-split": {
    level: "assumption",
    weight: 1,
    text: ({ subject }: { subject: string }): string =>
      `The five-year groups of ${subject} were split into single ages, keeping their totals.`,
  },
  "annual-dating": {
    level: "assumption",
    weight: 1,
    text: ({ year, isDecember }: { year: number; isDecember: boolean }): string =>
      isDecember
        ? `Births, deaths, migrants and rates are those of calendar years, from ${year + 1} on.`
        : `Each year of the forecast starts on the same day of the year as the count of ${year}. So the births, deaths, migrants and rates of ${year} are those of the twelve months after the count.`,
  },
  "heaping-graduated": {
    level: "assumption",
    weight: 2,
    text: ({ year, whipple }: { year: number; whipple: number }): string =>
      `The single ages of ${year} are heaped on round numbers (Whipple's index is ${whipple.toFixed(0)}, where 100 is none). popcast graduated them: it added them up into five-year groups and split those smoothly again, keeping each group's total.`,
  },
  "census-smoothed": {
    level: "assumption",
    weight: 2,
    text: ({ method }: { method: string }): string =>
      `The census ages were smoothed by the ${method} method.`,
  },
  "ages-poorly-reported": { level: "warning", weight: 2, text: poorAges },
  "ages-reconstructed": { level: "warning", weight: 3, text: reconstructed },
  "base-between-steps": {
    level: "assumption",
    weight: 1,
    text: ({ baseYear, censusYear }: { baseYear: number; censusYear: number }): string =>
      `The steps from the census of ${censusYear} do not land on ${baseYear}. So each age group was interpolated between the steps before and after it.`,
  },
  "in-carrying-forward": {
    level: "assumption",
    weight: 1,
    text: ({ note }: { note: Note }): string => `In carrying the census forward: ${note.text}`,
  },
  "open-group-spread": {
    level: "assumption",
    weight: 1,
    text: ({ openAge, year }: { openAge: number; year: number }): string =>
      `Your data for ${year} end with one group, aged ${openAge}+. popcast spread it over older ages, as in a stable population with your death rates.`,
  },
  "old-ages-joined": {
    level: "assumption",
    weight: 1,
    text: ({ openAge }: { openAge: number }): string =>
      `The death rates end at ${openAge}+, so the population's older groups were joined into ${openAge}+.`,
  },
  "chance-left-out": {
    level: "assumption",
    weight: 3,
    text: ({ below }: { below: number }): string =>
      `In a place of under ${persons(below)} people, the numbers of births and deaths vary a lot by chance. The intervals leave that out, so they may be too narrow, most of all for small age groups.`,
  },
  "later-total-unused": {
    level: "warning",
    weight: 3,
    text: ({ year, baseYear }: { year: number; baseYear: number }): string =>
      `The total of ${year} has no ages, so the forecast starts in ${baseYear} and does not use it. To use it, give --base-year ${year}: popcast then projects the census to that year and scales it to the total.`,
  },
});

/** A note as it stands once the youngest ages are repaired. */
export function afterRepair(note: Note): Note {
  return note.kind === "ages-poorly-reported"
    ? baseNote(note.kind, { ...(note.figures as unknown as PoorAges), isRepaired: true })
    : note;
}
