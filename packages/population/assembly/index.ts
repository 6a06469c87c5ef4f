// The inner loops of a projection. Each has a plain twin of the same name in src/, which gives the same bits.
export { countWomen, giveBirth } from "./birth-passes";
export { count, die, dieAlike, move, useSums, weigh } from "./cohort-passes";
export { arrive, survive } from "./cohorts";
export { sumRows } from "./rows";
