import { noteMaker } from "@popcast/mcmc-core";

/** Every assumption and warning about migration forecasts and residuals. */
export const note = noteMaker({
  "migration-few-rates": {
    level: "assumption",
    weight: 2,
    text: ({ periods }: { periods: number }): string =>
      `Net migration is known for only ${periods === 1 ? "one period" : `${periods} periods`}, so its long-run level and its ups and downs are learnt mostly from other locations.`,
  },
  "migration-constant-rate": {
    level: "warning",
    weight: 3,
    text: "The net migration rate is exactly the same in every period, so its intervals are narrow. If it was assumed and not measured, they are too narrow.",
  },
  "migration-beyond-bounds": {
    level: "warning",
    weight: 2,
    text: ({
      year,
      step,
      rate,
      lowest,
      highest,
    }: {
      year: number;
      step: number;
      rate: number;
      lowest: number;
      highest: number;
    }): string =>
      `The net migration rate of ${year}-${year + step}, ${rate.toFixed(2)} per person, lies outside the bounds of the forecast, ${lowest} to ${highest}.`,
  },
  "migration-shock-passes": {
    level: "assumption",
    weight: 3,
    text: ({ from, to, perThousand }: { from: number; to: number; perThousand: number }): string =>
      `Net migration in ${from}-${to}, ${perThousand.toFixed(0)} per 1,000 a year, was far from this location's usual level. The forecast takes it as a shock that passes, and assumes no ${perThousand < 0 ? "return of those who left" : "departure of those who came"}. If you expect otherwise, state it in a scenario.`,
  },
  "migration-unknown": {
    level: "assumption",
    weight: 3,
    text: "The data have no past migration. The median forecast of net migration is therefore zero. Its intervals come from the migration that countries of this size have had.",
  },
  "residual-children": {
    level: "assumption",
    weight: 1,
    text: ({ years, year }: { years: number; year: number }): string =>
      `Migrants under ${years} in ${year} were estimated from the migration of women and the child-woman ratios.`,
  },
  "residual-ages-on-moving": {
    level: "assumption",
    weight: 1,
    text: "The censuses do not show at what age older migrants moved. popcast gave them the usual ages of labour migrants (a Rogers-Castro schedule).",
  },
  "residual-graduated": {
    level: "assumption",
    weight: 1,
    text: ({ years, width }: { years: number; width: number }): string =>
      `${years} years is not a multiple of ${width}, so the censuses and life tables were graduated to single ages.`,
  },
  "residual-nearest-rates": {
    level: "assumption",
    weight: 2,
    text: ({ from, to }: { from: number; to: number }): string =>
      `The death rates cover ${from}-${to}. Other years between the censuses take those of the nearest period.`,
  },
});
