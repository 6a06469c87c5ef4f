// The loops over a location's phase II steps. Each takes the addresses of that location's part of
// the columns of `DeclineSteps`, and may read up to four doubles past them.
export { weightedSquares } from "./likelihood";
export { sumPulls } from "./pulls";
