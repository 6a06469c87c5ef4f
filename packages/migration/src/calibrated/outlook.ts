import type { OutlookConstants } from "./constants.ts";
import { type History, STRETCH, type Stretch } from "./history.ts";

/** The sizes of the countries that the constants were learnt on. */
const [FEWEST, MIDDLING, MOST] = [2e4, 1e7, 1.5e9];
/** The usual level and the shocks are found from each other, in this many rounds. */
const ROUNDS = 4;

/** Where a location's rates are heading. `year` counts from 1, the first after the data. */
export interface Outlook {
  centre(year: number): number;
  spread(year: number): number;
  /** The spread of countries of its size, which sets that of crises. */
  readonly ofSize: number;
  /** The usual level, without shocks. */
  readonly level: number;
  /** The share of the last stretch's departure from it that is taken as lasting. Near 0 in a shock. */
  readonly ordinary: number;
}

/** 1 for a small departure, and toward 0 for a shock. */
function ordinaryShare(departure: number, spread: number, constants: OutlookConstants): number {
  return 1 / (1 + (departure / (constants.shockSpreads * spread)) ** 4);
}

/** Each stretch's weight. It falls with age, and is less for one of under five years. */
function weightsOf(stretches: readonly Stretch[], memory: number): number[] {
  return stretches.map(
    ({ to, years }) => Math.min(1, years / STRETCH) * Math.exp((to - stretches[0].to) / memory),
  );
}

function departureOf({ rate, years }: Stretch, level: number): number {
  return Math.abs(rate - level) * Math.sqrt(years / STRETCH);
}

/** The mean of some values and of a prior one, which has the weight `doubt`. */
function shrunk(
  values: readonly number[],
  weights: readonly number[],
  prior: number,
  doubt: number,
): number {
  let [all, total] = [doubt * prior, doubt];
  for (let i = 0; i < values.length; i++) {
    all += weights[i] * values[i];
    total += weights[i];
  }
  return all / total;
}

/**
 * The usual level is a weighted mean of the past and of no migration, in which shocks count for little.
 * A shock is judged against the geometric mean of the departures, which a shock itself hardly moves.
 */
function usualLevel(
  stretches: readonly Stretch[],
  typical: number,
  constants: OutlookConstants,
): { level: number; ordinary: number[] } {
  const { levelMemory, levelDoubt, leastSpread, calmDoubt } = constants;
  const weights = weightsOf(stretches, levelMemory);
  const rates = stretches.map(({ rate }) => rate);
  let level = 0;
  let ordinary: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const logs = stretches.map((one) => Math.log(leastSpread * typical + departureOf(one, level)));
    const calm = Math.exp(shrunk(logs, weights, Math.log(typical), calmDoubt));
    const own = rates.map((rate) => ordinaryShare(rate - level, calm, constants));
    // What follows a shock is its tail or a wave of returns, and passes too.
    ordinary = own.map((share, i) => share * (own[i + 1] ?? 1));
    level = shrunk(
      rates,
      weights.map((weight, i) => weight * ordinary[i]),
      0,
      levelDoubt,
    );
  }
  return { level, ordinary };
}

/** The centre and the spread of a location's future rates. With no past, the centre is none. */
export function outlookOf(history: History, constants: OutlookConstants): Outlook {
  const { stretches, persons, importsLabour } = history;
  const size = Math.min(MOST, Math.max(FEWEST, persons)) / MIDDLING;
  const ofSize = constants.typicalSpread * size ** -constants.sizePower;
  const typical = ofSize * (importsLabour ? constants.labourSpread : 1);
  const levelLife = importsLabour ? constants.labourLife : constants.levelLife;
  const { level, ordinary } = usualLevel(stretches, typical, constants);

  const roots = stretches.map((one) =>
    Math.sqrt(constants.leastSpread * typical + departureOf(one, level)),
  );
  const weights = weightsOf(stretches, constants.spreadMemory);
  const own = shrunk(roots, weights, Math.sqrt(typical), constants.spreadDoubt) ** 2;
  const widening = 1 + constants.shortRecord / (1 + stretches.length);
  const logRatio = Math.log(own / typical);

  const latest = stretches[0]?.rate ?? 0;
  const { lastYear = latest } = history;
  const [lasts = 1] = ordinary;
  const damped = (rate: number): number => rate / Math.hypot(1, rate / constants.highRate);
  const lasting = damped(level);
  const recent = damped(level + lasts * (latest - level)) - lasting;
  const newest = damped(
    lasts * ordinaryShare(lastYear - latest, own, constants) * (lastYear - latest),
  );
  return {
    ofSize,
    level,
    ordinary: lasts,
    // A lasting inflow keeps up its numbers, not its rate, as the population grows by it.
    centre: (year: number): number =>
      (lasting * Math.exp(-year / levelLife)) / (1 + Math.max(0, lasting) * year) +
      recent * Math.exp(-year / constants.recentLife) +
      newest * Math.exp(-year / constants.lastYearLife),
    spread: (year: number): number =>
      widening * typical * Math.exp(logRatio * Math.exp(-year / constants.spreadLife)),
  };
}
