import { noteMaker } from "@popcast/mcmc-core";
import { RATE_NAMES, type RateName } from "./words.ts";

type Path = Readonly<Record<number, number>>;

/** A rate that a scenario changes. `again` says that the baseline has changed it already. */
interface Changed {
  rate: RateName;
  again: boolean;
}

function named({ rate }: Changed): string {
  return `By assumption, ${rate === "migration" ? "yearly net migration" : RATE_NAMES[rate]}`;
}

function from({ again }: Changed): string {
  return again ? " from the baseline" : "";
}

function listPath(path: Path): string {
  return Object.entries(path)
    .map(([year, value]) => `${value} in ${year}`)
    .join(", ");
}

/** Notes on scenarios, and on a run as a whole. */
export const runNote = noteMaker({
  "assumed-constant": {
    level: "assumption",
    weight: 3,
    text: (changed: Changed): string =>
      `${named(changed)} stays at its last value, with no uncertainty.`,
  },
  "assumed-path": {
    level: "assumption",
    weight: 3,
    text: (changed: Changed & { path: Path }): string =>
      `${named(changed)} moves to ${listPath(changed.path)} and stays there, with no uncertainty.`,
  },
  "assumed-scale": {
    level: "assumption",
    weight: 3,
    text: (changed: Changed & { scale: number }): string =>
      `${named(changed)} is ${changed.scale} times ${changed.again ? "that of the baseline" : "its forecast"}.`,
  },
  "assumed-shift": {
    level: "assumption",
    weight: 3,
    text: ({ shift, ...changed }: Changed & { shift: number | Path }): string =>
      `${named(changed)} is shifted${from(changed)} by ${typeof shift === "number" ? shift : listPath(shift)}.`,
  },
  "assumed-trajectories": {
    level: "assumption",
    weight: 3,
    text: ({ rate }: Changed): string =>
      `The trajectories of ${RATE_NAMES[rate]} are the given ones.`,
  },
  "assumed-variant": {
    level: "assumption",
    weight: 3,
    text: (changed: Changed & { variant: string; steps: readonly number[] }): string =>
      `Total fertility is the UN's ${changed.variant} variant: shifted${from(changed)} by ${changed.steps.join(", then ")} children in every trajectory.`,
  },
  "assumed-no-migration": {
    level: "assumption",
    weight: 3,
    text: "By assumption, there is no migration.",
  },
  "tfr-floored": {
    level: "assumption",
    weight: 2,
    text: ({ floor }: { floor: number }): string =>
      `After the shift, total fertility is not allowed to fall below ${floor}.`,
  },
  "male-gap-kept": {
    level: "assumption",
    weight: 1,
    text: "Male life expectancy changes with the female one, so the forecast gap between the sexes stays the same.",
  },
  "world-balanced": {
    level: "assumption",
    weight: 2,
    text: ({ scenarios }: { scenarios: readonly string[] }): string =>
      `World net migration is zero in every period and trajectory. The countries' own forecasts do not add up to zero, so popcast shared the difference among them in proportion to their populations.${scenarios.length > 0 ? ` That does not hold in the scenarios that change migration: ${scenarios.join(", ")}.` : ""}`,
  },
  "world-balance-changed": {
    level: "assumption",
    weight: 2,
    text: "The countries' migration was balanced over the world first, and then changed as the baseline says. It was not balanced again, so the countries' migrants need not cancel out.",
  },
  "no-regions": {
    level: "warning",
    weight: 1,
    text: "--depth adds nothing: the locations table gives these locations no regions.",
  },
  "old-age-early": {
    level: "warning",
    weight: 1,
    text: ({ openAge, usual }: { openAge: number; usual: number }): string =>
      `The ages end at ${openAge}+, so the broad age groups and dependency ratios count old age from ${openAge}, not ${usual}.`,
  },
});
