import { noteMaker } from "@popcast/mcmc-core";

function onset(mayWait: boolean): string {
  return mayWait ? "now or after a wait" : "now";
}

function lacking(region: string | undefined): string {
  return region === undefined
    ? "has no region"
    : `is in "${region}", which is not a region of the fit`;
}

/** Every assumption and warning about a fertility forecast. */
export const note = noteMaker({
  "tfr-one-rate": {
    level: "assumption",
    weight: 3,
    text: ({ location, tfr, period }: { location: string; tfr: number; period: string }): string =>
      `${location} has one fertility rate (${tfr.toFixed(2)} in ${period}), which shows no trend. So its pace of change is that of other countries at the same level. Earlier rates would help.`,
  },
  "tfr-decline-began-earlier": {
    level: "assumption",
    weight: 1,
    text: ({
      location,
      period,
      tfr,
      lower,
      upper,
    }: {
      location: string;
      period: string;
      tfr: number;
      lower: number;
      upper: number;
    }): string =>
      `Fertility in ${location} is first observed in ${period}, at ${tfr.toFixed(2)}. Its decline is taken to have begun earlier, from between ${lower.toFixed(2)} and ${upper.toFixed(2)}.`,
  },
  "tfr-decline-starts-now": {
    level: "assumption",
    weight: 3,
    text: ({ location, mayWait }: { location: string; mayWait: boolean }): string =>
      `The decline of fertility in ${location} is taken to start ${onset(mayWait)}, and so to be slow at first. If it began earlier, add earlier rates.`,
  },
  "tfr-not-yet-falling": {
    level: "assumption",
    weight: 3,
    text: ({
      location,
      tfr,
      period,
      mayWait,
    }: {
      location: string;
      tfr: number;
      period: string;
      mayWait: boolean;
    }): string =>
      `Fertility in ${location} has not begun to fall (${tfr.toFixed(2)} in ${period}). Its decline is taken to start ${onset(mayWait)}, at a pace like that of other countries.`,
  },
  "tfr-no-region": {
    level: "assumption",
    weight: 2,
    text: ({ location, region }: { location: string; region: string | undefined }): string =>
      `${location} ${lacking(region)}, so its pace of fertility decline is learnt from the whole world, and not from its neighbours.`,
  },
  "tfr-recovery-unknown": {
    level: "assumption",
    weight: 2,
    text: ({ location }: { location: string }): string =>
      `The fertility series of ${location} is too short to show whether recovery from low fertility has begun. In the forecast, a recovery starts when fertility rises from a low level.`,
  },
  "tfr-below-floor": {
    level: "assumption",
    weight: 3,
    text: ({
      location,
      tfr,
      period,
      floor,
    }: {
      location: string;
      tfr: number;
      period: string;
      floor: number;
    }): string =>
      `Fertility in ${location} (${tfr.toFixed(2)} in ${period}) is not above the model's floor of ${floor}, so every trajectory rises above the floor in the first period.`,
  },
  "tfr-recovery-borrowed": {
    level: "assumption",
    weight: 1,
    text: "The recovery from low fertility was not estimated from the locations fitted. It follows the countries of the UN's World Population Prospects 2019.",
  },
  "tfr-annual-recovery-borrowed": {
    level: "assumption",
    weight: 1,
    text: "The recovery from low fertility was not estimated from the locations fitted. It follows the countries of the UN's World Population Prospects 2024.",
  },
  "tfr-recovery-from-five-years": {
    level: "assumption",
    weight: 3,
    text: ({ level, rho }: { level: number; rho: number }): string =>
      `The classical recovery returns to ${level} children per woman, but the annual rates of countries in recovery have not been moving toward that level. So its pace (ρ = ${rho.toFixed(3)} a year) comes from the UN's five-year rates up to 2020.`,
  },
  "tfr-unknown-years": {
    level: "assumption",
    weight: 1,
    text: ({
      location,
      figures,
      years,
    }: {
      location: string;
      figures: number;
      years: number;
    }): string =>
      `${location} has ${figures} fertility rates for ${years} years. The years without a rate of their own are treated as unknown, and vary as much as other countries' years do.`,
  },
  "tfr-uncertain-past": {
    level: "assumption",
    weight: 2,
    text: ({
      location,
      figures,
      tfr,
      period,
    }: {
      location: string;
      figures: number;
      tfr: number;
      period: string;
    }): string =>
      `${figures === 1 ? "The fertility rate" : `The ${figures} fertility rates`} of ${location} may have errors, so each trajectory starts from its own level in ${period}, around ${tfr.toFixed(1)}.`,
  },
  "tfr-annual-not-calibrated": {
    level: "assumption",
    weight: 2,
    text: "In one-year steps, fertility follows the UN's model, because popcast has the calibrated one built in only for five-year steps.",
  },
  "tfr-small": {
    level: "assumption",
    weight: 1,
    text: ({ location }: { location: string }): string =>
      `${location} is small, so the model learns nothing about other places from its fertility. It recovers from low fertility at the world's average pace. Its rates may vary more from year to year than the forecast shows.`,
  },
  "tfr-recovery-few-steps": {
    level: "assumption",
    weight: 3,
    text: ({ steps }: { steps: number }): string =>
      `The classical recovery rests on only ${steps} observed steps, and its intervals ignore the error of that estimate.`,
  },
});
