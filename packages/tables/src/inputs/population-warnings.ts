import { type Note, sum } from "@popcast/mcmc-core";
import { kept } from "../collections.ts";
import { type Dataset, type Location, type Source, TABLE_NAMES } from "../dataset/dataset.ts";
import { lastYearIn } from "../dataset/parts.ts";
import { runsOn } from "../dataset/projections.ts";
import { hasData } from "../locations/find.ts";
import { nameKey, resembling } from "../locations/names.ts";
import { folderNote } from "../notes/folder.ts";
import { populationNote } from "../notes/population.ts";
import { type AgeSexCounts, sumOfRegions, yearsWithAges } from "./censuses.ts";

/** Totals that differ from the base population by this factor suggest a mix of units. */
const SUSPICIOUS_FACTOR = 200;

/** No country has the first number of people, and none has the second in thousands. */
const [MOST_PEOPLE, MOST_THOUSANDS] = [2e9, 1.5e6];
/** Data that end outside these years are dated by the Hijri or the Buddhist calendar. */
const OUR_YEARS = [1600, 2400];
/** No census is as late as this, unless by Nepal's calendar, in which 2001 was 2058. */
const NEPALI_YEARS = 2058;
/** Rates may be known for this many years after the last census. */
const USUAL_LEAD = 5;

/** Warns of a population that is too large for persons, or written like thousands. */
export function warnOfSize(
  dataset: Dataset,
  location: Location,
  { female, male }: AgeSexCounts,
  remarks: Note[],
): void {
  const counts = [...female, ...male];
  const figures = { location: location.name, population: sum(counts) };
  if (location.aggregate) return;
  if (figures.population > MOST_PEOPLE) remarks.push(folderNote("population-impossible", figures));
  if (dataset.layout !== "tidy" || location.parent || figures.population > MOST_THOUSANDS) return;
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-6;
  if (
    counts.every((count) => isWhole(1000 * count)) &&
    counts.filter(isWhole).length < counts.length / 2
  )
    remarks.push(folderNote("population-may-be-thousands", figures));
}

/** Warns where somebody's projection of the rates, or of the population, is taken for observations. */
export function warnOfProjections(
  dataset: Dataset,
  location: Location,
  { baseYear, isChosen }: { baseYear: number; isChosen: boolean },
  remarks: Note[],
): void {
  const ends = (["tfr", "e0", "mortality"] as const).flatMap((table) => {
    const last = lastYearIn(dataset, table, location);
    return last === undefined ? [] : [{ table, last }];
  });
  const dates = [{ table: "population", last: baseYear }, ...ends];
  for (const { table, last: year } of dates) {
    if (year < OUR_YEARS[0] || year > OUR_YEARS[1])
      remarks.push(folderNote("other-calendar", { table, year }));
  }
  if (ends.length === 0) return;
  const last = Math.max(...ends.map((one) => one.last));
  const tables = ends
    .filter((one) => runsOn(one.last, baseYear, USUAL_LEAD))
    .map(({ table }) => table);
  if (tables.length > 0) remarks.push(folderNote("rates-in-future", { tables, last, baseYear }));
  if (isChosen) return;
  if (runsOn(baseYear, last, USUAL_LEAD))
    remarks.push(folderNote("base-year-in-future", { baseYear, ratesEnd: last }));
  else if (baseYear >= NEPALI_YEARS && baseYear <= OUR_YEARS[1])
    remarks.push(folderNote("other-calendar", { table: "population", year: baseYear }));
}

export function warnOfUnits(
  totals: { year: number; population: number }[],
  base: number,
  remarks: Note[],
): void {
  for (const { year, population } of totals) {
    if (Math.max(population / base, base / population) < SUSPICIOUS_FACTOR) continue;
    remarks.push(populationNote("years-in-other-units", { year, population, base }));
  }
}

/** For each population table, the top locations that it lacks. */
const straysBeside = new WeakMap<Source, { stray: Location; key: string }[]>();

/** Without a locations table, a misspelt name makes a new location, whose rates would be lost. */
export function warnOfMisspelling(dataset: Dataset, location: Location, remarks: Note[]): void {
  const strays = kept(straysBeside, dataset.sources.population as Source, () =>
    dataset.locations
      .filter((other) => !other.parent && !hasData(dataset, "population", other))
      .map((stray) => ({ stray, key: nameKey(stray.name) })),
  );
  const resembles = resembling(location);
  for (const { stray } of strays.filter(({ key }) => resembles(key))) {
    for (const table of TABLE_NAMES.filter((name) => dataset.sources[name]?.has(stray))) {
      remarks.push(
        populationNote("possible-misspelling", {
          table,
          name: stray.name,
          location: location.name,
        }),
      );
    }
  }
}

/** Regions need not cover their parent, so they never replace its own ages unasked. */
export function warnOfNewerRegions(
  dataset: Dataset,
  location: Location,
  ownYears: number[],
  remarks: Note[],
): void {
  const latest = yearsWithAges(sumOfRegions(dataset, location)).at(-1);
  if (latest === undefined || ownYears.some((year) => year >= latest)) return;
  remarks.push(
    populationNote("regions-have-newer-ages", { location: location.name, year: latest }),
  );
}
