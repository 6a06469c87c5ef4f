/**
 * Divides one cohort's migrants and deaths in one period among regions, so that they add up to the
 * parent's, each region's accounts balance, and no region falls below zero. The arrays are reused.
 */
export class CohortSplit {
  /** Given: each region's persons at the start, who add up to the parent's. */
  readonly start: Float64Array;
  /** Given: net migrants that are a region's own. */
  readonly ownMigrants: Float64Array;
  /** Given: weights for the parent's other migrants. If all are zero, they follow the persons. */
  readonly weights: Float64Array;
  /** Given: the chance of dying by each region's own rates. */
  readonly risks: Float64Array;
  readonly migrants: Float64Array;
  readonly deaths: Float64Array;
  readonly end: Float64Array;
  /** Emigrants who were asked for but were not there to leave. */
  readonly shortfall: Float64Array;
  /** The mean of `risks` over the persons exposed; 0 if there are none. */
  meanRisk = 0;

  constructor(regions: number) {
    this.start = new Float64Array(regions);
    this.ownMigrants = new Float64Array(regions);
    this.weights = new Float64Array(regions);
    this.risks = new Float64Array(regions);
    this.migrants = new Float64Array(regions);
    this.deaths = new Float64Array(regions);
    this.end = new Float64Array(regions);
    this.shortfall = new Float64Array(regions);
  }

  /** Leaves in `end` the persons who were in each region at some time in the period. */
  private move(parentMigrants: number): void {
    const { start, ownMigrants, weights, end, shortfall } = this;
    const regions = start.length;
    let others = parentMigrants;
    let weight = 0;
    let persons = 0;
    for (let r = 0; r < regions; r++) {
      others -= ownMigrants[r];
      weight += weights[r];
      persons += start[r];
    }
    let present = 0;
    let missing = 0;
    for (let r = 0; r < regions; r++) {
      const share =
        weight > 0 ? weights[r] / weight : persons > 0 ? start[r] / persons : 1 / regions;
      const wanted = start[r] + ownMigrants[r] + others * share;
      end[r] = Math.max(wanted, 0);
      shortfall[r] = end[r] - wanted;
      present += end[r];
      missing += shortfall[r];
    }
    if (missing === 0 || present === 0) return;
    // Those who could not leave one region leave the others, or never arrive there.
    const kept = Math.max(0, 1 - missing / present);
    for (let r = 0; r < regions; r++) end[r] *= kept;
  }

  /** `early` is the share of migrants who move at the period's start, and so are exposed. */
  split(parentMigrants: number, parentDeaths: number, early: number): void {
    this.move(parentMigrants);
    const { start, risks, migrants, deaths, end } = this;
    const regions = start.length;
    let exposed = 0;
    let expected = 0;
    for (let r = 0; r < regions; r++) {
      migrants[r] = end[r] - start[r];
      const persons = start[r] + early * migrants[r];
      deaths[r] = persons * risks[r];
      exposed += persons;
      expected += deaths[r];
    }
    this.meanRisk = exposed > 0 ? expected / exposed : 0;
    let unplaced = expected > 0 ? 0 : parentDeaths;
    let survivors = 0;
    for (let r = 0; r < regions; r++) {
      if (expected > 0) deaths[r] = parentDeaths * (deaths[r] / expected);
      if (deaths[r] > end[r]) {
        unplaced += deaths[r] - end[r];
        deaths[r] = end[r];
      }
      end[r] -= deaths[r];
      survivors += end[r];
    }
    if (unplaced === 0 || survivors === 0) return;
    const dying = Math.min(1, unplaced / survivors);
    for (let r = 0; r < regions; r++) {
      deaths[r] += end[r] * dying;
      end[r] *= 1 - dying;
    }
  }
}
