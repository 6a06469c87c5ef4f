// The inner loops of a projection. Each has a plain twin of the same name in src/, which gives the same bits.
export { die, move, useSums, weigh } from "./cohort-passes";
export { arrive, survive } from "./cohorts";
export { sumRows } from "./rows";
