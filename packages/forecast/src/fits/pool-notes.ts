import { listSome, noteMaker } from "@popcast/mcmc-core";

type Named = { readonly locations: readonly string[] };
type Lacking = Named & { readonly subject: string; readonly until?: number };

const MOST_NAMED = 5;

export function lackingText({ subject, until, locations }: Lacking): string {
  const names = listSome(locations, MOST_NAMED) || "any location";
  return `There is no ${subject}${until ? ` up to ${until}` : ""} for ${names}`;
}

/** The notes of a model that is fitted to a pool of locations. */
export const poolNote = noteMaker({
  "pool-borrowed": {
    level: "assumption",
    weight: 1,
    text: ({ locations }: Named): string =>
      `The fit also learns from these locations of --pool-data, each with its own periods: ${listSome(locations, MOST_NAMED)}.`,
  },
  "pool-own-figures": {
    level: "assumption",
    weight: 1,
    text: ({ locations }: Named): string =>
      `Both data sets hold ${listSome(locations, MOST_NAMED)}: the figures of --data are used.`,
  },
  "pool-goes-without": {
    level: "warning",
    weight: 1,
    text: (lacking: Lacking): string =>
      `${lackingText(lacking)}, so the fit leaves ${lacking.locations.length === 1 ? "it" : "them"} out.`,
  },
  "pool-has-no-regions": {
    level: "warning",
    weight: 1,
    text: "--depth adds nothing: the locations table gives these locations no regions.",
  },
  "pool-small": {
    level: "warning",
    weight: 3,
    text: ({ fewest }: { fewest: number }): string =>
      `The pool has fewer than ${fewest} locations. The model learns little from so few, so the intervals are wide. Add locations, or use "popcast project", which can borrow from the whole world.`,
  },
  "outside-pool": {
    level: "assumption",
    weight: 1,
    text: "This location is not in the pool. It learns from the pool's locations, but they do not learn from it.",
  },
  "migration-rate-unit": {
    level: "assumption",
    weight: 1,
    text: "In forecast.csv, net_migration_rate is a five-year period's net migrants, divided by the population that there would be at its end without them. Tables and charts show it per 1,000 people a year.",
  },
  "migration-rates-unbalanced": {
    level: "assumption",
    weight: 1,
    text: "Each location is forecast by itself, so the world's migrants need not sum to 0.",
  },
});
