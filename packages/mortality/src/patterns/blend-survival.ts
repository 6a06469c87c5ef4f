import { type Trajectories, valuesAt } from "@popcast/mcmc-core";
import { type BySex, bySex } from "../rates/death-rates.ts";
import { lifeTable } from "../rates/life-table.ts";
import {
  checkLifeExpectancies,
  isSolvedExactly,
  type PeriodSurvival,
  type SurvivalSource,
} from "../rates/period-survival.ts";
import { checkTarget } from "../rates/rotated-rates.ts";
import {
  interpolateSurvival,
  NodeStore,
  type Nodes,
  remembered,
  SPACING,
  type SurvivalAt,
  solvedNodes,
  writeTrajectory,
} from "../rates/survival-grid.ts";
import { type Blend, BlendedRates, declineWeight } from "./blend.ts";
import { Decline, type DeclineState, declineAges } from "./decline.ts";

/** Survival is solved at weights that are multiples of one over this, and is straight between them. */
const WEIGHT_NODES = 6;

function ratiosOf({ solvers }: BlendedRates): BySex<Float64Array> {
  return { female: solvers.female.ratios, male: solvers.male.ratios };
}

/** The method as it is defined: every trajectory's rates follow from its own rates a period earlier. */
function alongEachPath(model: Blend, e0: BySex<Trajectories>): PeriodSurvival {
  const { start, step, count } = e0.female;
  const [decline, blended] = [new Decline(model), new BlendedRates(model)];
  let states: DeclineState[] = [];
  let reached = Infinity;
  return (period, into) => {
    if (period < reached)
      [states, reached] = [model.start ? Array(count).fill(model.start) : [], -1];
    for (; reached < period; reached++) {
      const { female, male } = bySex((sex) => valuesAt(e0[sex], reached + 1));
      states = states.map((state, i) =>
        decline.next(state, female[i], male[i], start + (reached + 1) * step),
      );
    }
    const year = start + period * step;
    const weight = declineWeight(model, start, year);
    const { female, male } = bySex((sex) => valuesAt(e0[sex], period));
    for (let i = 0; i < count; i++) {
      blended.solve(states[i] && blended.extended(states[i]), weight, female[i], male[i], year);
      writeTrajectory(ratiosOf(blended), into, i, count);
    }
  };
}

/**
 * The decline at any pair of life expectancies, reached from the start in half-year steps along a
 * straight line. ρ changes slowly with the level, so where a path ends matters far more than its turns.
 */
function straightDecline(
  model: Blend,
  first: DeclineState,
): (female: number, male: number, year?: number) => DeclineState {
  const decline = new Decline(model);
  const ages = declineAges(model.step);
  const origin = bySex((sex) => {
    const { ex } = lifeTable({ ages, mx: Array.from(first[sex], Math.exp) }, { sex, a0: model.a0 });
    return Math.round(ex[0] / SPACING);
  });
  const nodes = new Map<number, DeclineState>();
  const before = (row: number, column: number): DeclineState => {
    const [down, across] = [row - origin.female, column - origin.male];
    const steps = Math.max(Math.abs(down), Math.abs(across));
    if (steps <= 1) return first;
    const share = (steps - 1) / steps;
    const [female, male] = [
      origin.female + Math.round(down * share),
      origin.male + Math.round(across * share),
    ];
    const key = 1000 * female + male;
    const state =
      nodes.get(key) ?? decline.next(before(female, male), female * SPACING, male * SPACING);
    nodes.set(key, state);
    return state;
  };
  return (female, male, year) => {
    checkTarget("female", female, year);
    checkTarget("male", male, year);
    return decline.next(
      before(Math.round(female / SPACING), Math.round(male / SPACING)),
      female,
      male,
      year,
    );
  };
}

/** The nodes that lie a share of the way from one table's to another's. They last until `store` restarts. */
function between(lower: Nodes, upper: Nodes, share: number, store: NodeStore): Nodes {
  return remembered((row, column) => {
    const [from, to] = [lower(row, column), upper(row, column)];
    if (!(from && to)) return null;
    const node = store.next();
    for (let age = 0; age < node.length; age++)
      node[age] = from[age] + share * (to[age] - from[age]);
    return node;
  });
}

/** Survival from tables in the two life expectancies, one for each node of the weight. */
function tabulated(model: Blend): SurvivalSource {
  const blended = new BlendedRates(model);
  const ratios = ratiosOf(blended);
  const declineAt = model.start && straightDecline(model, model.start);
  const declinedAt = (female: number, male: number, year?: number): BySex<number[]> | undefined =>
    declineAt && blended.extended(declineAt(female, male, year));
  // The decline at a node is the same for every weight.
  const ofNodes = new Map<number, BySex<number[]> | undefined>();
  const tables = Array.from({ length: WEIGHT_NODES + 1 }, (_, node) =>
    solvedNodes(ratios.female.length, (female, male) => {
      const key = (1000 * female + male) / SPACING;
      if (!ofNodes.has(key)) ofNodes.set(key, declinedAt(female, male));
      blended.solve(ofNodes.get(key), node / WEIGHT_NODES, female, male);
      return ratios;
    }),
  );
  const ofPeriod = new NodeStore(ratios.female.length);
  return (e0) => (period, into) => {
    const year = e0.female.start + period * e0.female.step;
    const weight = declineWeight(model, e0.female.start, year);
    const exact: SurvivalAt = (female, male): BySex<Float64Array> => {
      blended.solve(declinedAt(female, male, year), weight, female, male, year);
      return ratios;
    };
    const node = Math.floor(WEIGHT_NODES * weight);
    const share = WEIGHT_NODES * weight - node;
    ofPeriod.restart();
    const nodes =
      share === 0 ? tables[node] : between(tables[node], tables[node + 1], share, ofPeriod);
    const targets = bySex((sex) => valuesAt(e0[sex], period));
    interpolateSurvival(targets, into, { nodes, exact });
  };
}

/** Survival by a blend. Unless `exact` says, many trajectories of single years are tabulated. */
export function blendSurvival(model: Blend, exact?: boolean): SurvivalSource {
  let table: SurvivalSource | undefined;
  return (e0) => {
    checkLifeExpectancies(e0, model.step);
    if (isSolvedExactly(e0.female, exact)) return alongEachPath(model, e0);
    table ??= tabulated(model);
    return table(e0);
  };
}
