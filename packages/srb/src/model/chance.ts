/** The trapezoid rule over a standard normal is good to 1e-8 with these. */
const REACH = 6;
const WIDEST_STEP = 0.9;

/**
 * The chance of a transition in a location with no data: the mean of `π`, whose log odds are normal
 * with mean `μπ` and standard deviation `σπ`. Each `π` governs one indicator, so this is all that
 * the model needs of it.
 */
export function transitionChance(logOddsMean: number, logOddsSd: number): number {
  const step = WIDEST_STEP / Math.max(1.5, logOddsSd);
  const nodes = Math.ceil(REACH / step);
  let sum = 0;
  let weights = 0;
  for (let node = -nodes; node <= nodes; node++) {
    const z = node * step;
    const weight = Math.exp(-0.5 * z * z);
    sum += weight / (1 + Math.exp(-logOddsMean - logOddsSd * z));
    weights += weight;
  }
  return sum / weights;
}
