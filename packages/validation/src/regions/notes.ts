import { noteMaker } from "@popcast/mcmc-core";

const NEEDS: Record<string, string> = {
  fixed_shares: "a count of every region in the base year",
  damped_trend: "an earlier total of every region",
  hamilton_perry: "every region's ages in the base year, and five or ten years before it",
};

export const note = noteMaker({
  "regions-shipped-models": {
    level: "assumption",
    weight: 2,
    text: ({ until }: { until: number }): string =>
      `The forecast reads your data only up to ${until}, but uses the shipped models. Those were fitted to later data of many countries, and to the regions of Finland, Pakistan and Paraná.`,
  },
  "regions-baselines": {
    level: "assumption",
    weight: 1,
    text: "Each baseline shares popcast's forecast of the total among the regions, in its own way. Its intervals are as wide as popcast's. Errors of populations are those of logarithms, so 0.05 is about 5%.",
  },
  "regions-baseline-absent": {
    level: "assumption",
    weight: 1,
    text: ({ baseline }: { baseline: string }): string =>
      `The baseline ${baseline} is left out: it needs ${NEEDS[baseline]}.`,
  },
  "regions-ties-alone": {
    level: "assumption",
    weight: 2,
    text: "Regions' fertility and female life expectancy are forecast in five-year periods, from the parent's true later rates. So only the difference between a region and its parent is tested. A parent without that rate is given the plain mean of its regions.",
  },
});
