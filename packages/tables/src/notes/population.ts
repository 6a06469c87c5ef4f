import type { NoteWeight } from "@popcast/mcmc-core";
import { noteMaker } from "@popcast/mcmc-core";
import { formatCount } from "../wording.ts";
import type { StockDate } from "../years.ts";

/** By the share of a stated total by which its parts miss it. */
function weightOfSum({ added, stated }: { added: number; stated: number }): NoteWeight {
  const share = Math.abs(added - stated) / Math.max(Math.abs(stated), 1);
  if (share < 0.005) return 1;
  return share < 0.03 ? 2 : 3;
}

/** What was done to the counts of people, and what looks wrong in them. */
export const populationNote = noteMaker({
  "aggregate-as-one": {
    level: "warning",
    weight: 2,
    text: ({ location }: { location: string }): string =>
      `${location} is a group of countries. It is treated as one population, not as their sum.`,
  },
  "stock-date": {
    level: "assumption",
    weight: 1,
    text: ({ stockDate }: { stockDate: StockDate }): string =>
      stockDate === "mid-year"
        ? "Populations are dated mid-year. If yours are of 31 December, give --stock-date december."
        : "Populations are dated 31 December, so the first year of births and deaths is the one after the base year. If yours are of mid-year, give --stock-date mid-year.",
  },
  "stock-date-differs": {
    level: "warning",
    weight: 3,
    text: "The population table has dates of 31 December, but its populations were taken as of mid-year, so the years of births and deaths do not match them. Give --stock-date december.",
  },
  "ages-grouped": {
    level: "assumption",
    weight: 1,
    text: ({ width, openAge }: { width: number; openAge: number }): string =>
      `The population's ages were added up into ${width}-year groups to ${openAge}+.`,
  },
  "population-last-age-open": {
    level: "assumption",
    weight: 1,
    text: "The population's last age was taken to include all older ages.",
  },
  "other-sex-shared": {
    level: "assumption",
    weight: 1,
    text: ({ location, people }: { location: string; people: number }): string =>
      `${formatCount(people)} people of a third or unstated sex in ${location} were shared among females and males in proportion.`,
  },
  "ages-scaled": {
    level: "assumption",
    weight: weightOfSum,
    text: ({
      location,
      year,
      added,
      stated,
    }: {
      location: string;
      year: number;
      added: number;
      stated: number;
    }): string =>
      `The ${year} ages of ${location} add up to ${formatCount(added)} and were scaled to its total of ${formatCount(stated)}.`,
  },
  "total-far-from-ages": {
    level: "warning",
    weight: 3,
    text: ({
      location,
      year,
      factor,
    }: {
      location: string;
      year: number;
      factor: number;
    }): string =>
      `The ${year} total of ${location} is ${factor.toPrecision(3)} times the sum of its ages. Check that both count the same people in the same unit.`,
  },
  "ages-miss-total": {
    level: "warning",
    weight: weightOfSum,
    text: ({
      file,
      line,
      sex,
      added,
      stated,
    }: {
      file: string;
      line: number;
      sex: string;
      added: number;
      stated: number;
    }): string =>
      `${file}, line ${line}: The ${sex} ages add up to ${formatCount(added)}, not to this total of ${formatCount(stated)}.`,
  },
  "sexes-miss-total": {
    level: "warning",
    weight: 2,
    text: ({
      file,
      line,
      age,
      added,
      stated,
    }: {
      file: string;
      line: number;
      age: string;
      added: number;
      stated: number;
    }): string =>
      `${file}, line ${line}: The sexes at age ${age} add up to ${formatCount(added)}, not to ${formatCount(stated)}. The figures by sex were used.`,
  },
  "boundaries-changed": {
    level: "assumption",
    weight: 1,
    text: "Where regions were merged, their earlier counts are added up. Where one was split, its earlier counts are divided as in the first count of its parts, so the parts share its past trend.",
  },
  "sum-of-regions": {
    level: "assumption",
    weight: 1,
    text: ({ location }: { location: string }): string =>
      `The population of ${location} is the sum of its regions.`,
  },
  "oldest-ages-joined": {
    level: "assumption",
    weight: 1,
    text: ({ openAge }: { openAge: number }): string =>
      `The regions' oldest ages were joined into ${openAge}+.`,
  },
  "regions-have-newer-ages": {
    level: "warning",
    weight: 3,
    text: ({ location, year }: { location: string; year: number }): string =>
      `The regions of ${location} have ages for ${year}, later than its own. To start from their sum, remove its own rows by age.`,
  },
  "years-in-other-units": {
    level: "warning",
    weight: 3,
    text: ({
      year,
      population,
      base,
    }: {
      year: number;
      population: number;
      base: number;
    }): string =>
      `The population of ${year} is ${formatCount(population)}, against ${formatCount(base)} in the base year. Check that both are in the same unit.`,
  },
  "regions-in-other-units": {
    level: "warning",
    weight: 3,
    text: ({ year, stated, added }: { year: number; stated: number; added: number }): string =>
      `The population of ${year} is ${formatCount(stated)}, but its regions add up to ${formatCount(added)}. Check that both are in the same unit.`,
  },
  "possible-misspelling": {
    level: "warning",
    weight: 3,
    text: ({ table, name, location }: { table: string; name: string; location: string }): string =>
      `The ${table} table has rows for "${name}", which has no population. If that is ${location}, correct the name.`,
  },
});
