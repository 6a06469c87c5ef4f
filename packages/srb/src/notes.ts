import { listSome, type Note, type NoteWeight, noteMaker } from "@popcast/mcmc-core";

type Count = { readonly count: number };
/** Each is a location with its years. */
type Periods = { readonly periods: readonly string[] };
type InFile = { readonly file: string; readonly note: Note };

const MOST_NAMED = 6;

/** "1 row", "6 rows". */
function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

const inFile = {
  weight: ({ note }: InFile): NoteWeight => note.weight,
  text: ({ file, note }: InFile): string => `${file}: ${note.text}`,
};

type Dated = { survey: string; year: number };

const INDEPENDENT = "so the errors are those of independent births, and may be too small.";

/** Every assumption and warning of this package. */
export const note = noteMaker({
  "srb-file-assumption": { level: "assumption", ...inFile },
  "srb-file-warning": { level: "warning", ...inFile },
  "srb-one-place": {
    level: "assumption",
    weight: 1,
    text: ({ file }: { file: string }): string =>
      `${file}: There is no column of locations, so all rows are of one place.`,
  },
  "srb-location-column": {
    level: "assumption",
    weight: 2,
    text: ({ file, column }: { file: string; column: string }): string =>
      `${file}: Of its columns of places, ${column} was taken for the location.`,
  },
  "srb-rows-skipped": {
    level: "assumption",
    weight: 1,
    text: ({ lines }: { lines: readonly number[] }): string =>
      `Skipped ${counted(lines.length, "row")} with no ratio (line ${listSome(lines.map(String), MOST_NAMED)}).`,
  },
  "srb-per-hundred": {
    level: "assumption",
    weight: 1,
    text: ({ count }: Count): string => `Read ${counted(count, "ratio")} as boys per 100 girls.`,
  },
  "srb-error-filled": {
    level: "assumption",
    weight: 2,
    text: ({ count, logSe, given }: Count & { logSe: number; given: boolean }): string =>
      `Gave ${counted(count, "ratio")} with no sampling error a log_se of ${Number(logSe.toPrecision(3))}, ${given ? "from --log-se" : "the median of the others"}.`,
  },
  "srb-counts-independent": {
    level: "assumption",
    weight: 2,
    text: "Counts are taken as numbers of independent births, not as thousands or weighted totals.",
  },
  "srb-rows-added": {
    level: "assumption",
    weight: 1,
    text: "Rows of one location, year and survey were added up.",
  },
  "srb-one-sex": {
    level: "warning",
    weight: 1,
    text: ({ periods }: Periods): string =>
      `Left out because they have no boys or no girls: ${listSome(periods, MOST_NAMED)}.`,
  },
  "srb-count-missing": {
    level: "warning",
    weight: 1,
    text: ({ periods }: Periods): string =>
      `Left out because a count is empty: ${listSome(periods, MOST_NAMED)}.`,
  },
  "srb-births-skipped": {
    level: "assumption",
    weight: 1,
    text: ({ lines }: { lines: readonly number[] }): string =>
      `Skipped ${counted(lines.length, "row")} with no number of births (line ${listSome(lines.map(String), MOST_NAMED)}).`,
  },
  "srb-second-weight": {
    level: "assumption",
    weight: 2,
    text: ({ locations, column }: { locations: readonly string[]; column: string }): string =>
      `The weights of ${listSome(locations, MOST_NAMED)} are all 0, so the survey's second weight, ${column}, was used there.`,
  },
  "srb-weights-all-zero": {
    level: "warning",
    weight: 3,
    text: ({ locations }: { locations: readonly string[] }): string =>
      `Left out because all their weights are 0: ${listSome(locations, MOST_NAMED)}. If the survey weighs them in another column, copy those weights into this one.`,
  },
  "srb-zero-weight": {
    level: "assumption",
    weight: 1,
    text: ({ count }: Count): string => `Left out ${counted(count, "birth")} with a weight of 0.`,
  },
  "srb-calendar": {
    level: "assumption",
    weight: 2,
    text: ({
      survey,
      calendar,
      shift,
      year,
    }: Dated & { calendar: string; shift: number }): string =>
      shift === 0
        ? `${survey} seems to have Gregorian dates already, which put it in ${year}.`
        : `${survey} has ${calendar[0].toUpperCase()}${calendar.slice(1)} dates. They were moved by ${shift} months, which puts it in ${year}.`,
  },
  "srb-calendar-conflict": {
    level: "warning",
    weight: 3,
    text: ({ survey, year, given, shown }: Dated & { given: string; shown: string }): string =>
      `--calendar ${given} puts ${survey} in ${year}, but its code and dates show the calendar ${shown}. Leave the flag out to use that.`,
  },
  "srb-survey-too-early": {
    level: "warning",
    weight: 3,
    text: ({ survey, year, shifted }: Dated & { shifted: boolean }): string =>
      `${survey} is dated ${year}, before such surveys began. ${shifted ? "Check --calendar" : "If it is from Nepal, give --calendar nepali"}.`,
  },
  "srb-years-merged": {
    level: "assumption",
    weight: 1,
    text: "A single year has too few births. So, starting from the latest, popcast merged up to five years until the sampling error fell below 0.1.",
  },
  "srb-beyond-recall": {
    level: "assumption",
    weight: 1,
    text: ({ count, years }: Count & { years: number }): string =>
      `Left out ${counted(count, "birth")} from ${years} or more years before the interview.`,
  },
  "srb-no-sex": {
    level: "assumption",
    weight: 1,
    text: ({ count }: Count): string => `Left out ${counted(count, "birth")} with no sex.`,
  },
  "srb-no-interview-date": {
    level: "assumption",
    weight: 2,
    text: "There is no date of interview (v008), so births from long before the interview could not be left out.",
  },
  "srb-no-weights": {
    level: "assumption",
    weight: 2,
    text: "There are no weights (v005), so all births count alike.",
  },
  "srb-no-clusters": {
    level: "warning",
    weight: 2,
    text: `There are no clusters (v021 or v001), ${INDEPENDENT}`,
  },
  "srb-few-clusters": {
    level: "warning",
    weight: 2,
    text: ({ periods }: Periods): string =>
      `There are too few clusters for a jackknife for ${listSome(periods, MOST_NAMED)}, ${INDEPENDENT}`,
  },
  "srb-default-baseline": {
    level: "assumption",
    weight: 3,
    text: ({ baseline }: { baseline: number }): string =>
      `The natural ratio is Pakistan's, ${baseline}. --baseline sets another.`,
  },
  "srb-default-inflation": {
    level: "assumption",
    weight: 3,
    text: ({ mean }: { mean: number }): string =>
      `A rise in the sex ratio is assumed to add about ${mean} at its peak, as expected for Pakistan. --max-inflation sets another prior.`,
  },
  "births-spread": {
    level: "assumption",
    weight: 1,
    text: "A period's births are spread evenly over its years.",
  },
  "births-interpolated": {
    level: "assumption",
    weight: 2,
    text: "Births are interpolated linearly over years that have no count.",
  },
  "births-lacking": {
    level: "warning",
    weight: 2,
    text: ({
      file,
      from,
      to,
      locations,
    }: {
      file: string;
      from: number;
      to: number;
      locations: readonly string[];
    }): string =>
      `${file} has no births between ${from} and ${to} for ${listSome(locations, 5)}, so their missing female births are not counted.`,
  },
  "srb-below-estimates": {
    level: "warning",
    weight: 3,
    text: "The observations lie well below the estimates. Check that they are boys per girl, and consider a lower --baseline.",
  },
  "srb-above-priors": {
    level: "warning",
    weight: 3,
    text: "The observations are higher than the priors allow, so the imbalance and any missing births are understated. Consider a wider --max-inflation such as 0.1,0.05, a longer --plateau-years, or a higher --baseline.",
  },
  "srb-undated-surveys": {
    level: "assumption",
    weight: 2,
    text: ({ count }: Count): string =>
      `For ${counted(count, "observation")} the survey column has no year, so popcast assumes that the data were collected in the year of the births.`,
  },
});
