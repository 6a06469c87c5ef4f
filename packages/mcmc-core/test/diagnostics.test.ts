import { describe, expect, test } from "vitest";
import {
  essBulk,
  essTail,
  naiveStandardError,
  rafteryLewis,
  rhat,
  timeSeriesStandardError,
} from "../src/index.ts";

/** An autoregression driven by the Lehmer generator, which R repeats exactly. */
function series(chain, length, phi, { shift = 0, scale = 1 } = {}) {
  let state = chain * 1234567;
  let value = 0;
  return Array.from({ length }, () => {
    state = (state * 16807) % 2147483647;
    const u = state / 2147483647;
    value = phi * value + Math.log(u / (1 - u));
    return shift + scale * value;
  });
}
const chains = (count, make) => Array.from({ length: count }, (_, c) => make(c + 1));
const DIAGNOSTICS = [rhat, essBulk, essTail, naiveStandardError, timeSeriesStandardError];

describe("agreement with posterior 1.4.0 and coda 0.19-4", () => {
  test.each([
    [
      "well mixed",
      chains(4, (c) => series(c, 1000, 0.5)),
      [1.000824274, 1179.423948, 2299.455036, 0.0330302685, 0.06026022817],
    ],
    [
      "sticky, odd-length",
      chains(4, (c) => series(c, 1001, 0.98)),
      [1.063225143, 52.02741904, 101.1888978, 0.1428219048, 1.354268234],
    ],
    [
      "antithetic",
      chains(2, (c) => series(c, 500, -0.4)),
      [1.001427576, 2071.223306, 956.1528693, 0.06051133321, 0.04082685332],
    ],
    [
      "shifted",
      chains(4, (c) => series(c, 400, 0.3, { shift: c })),
      [1.183519175, 17.94259961, 225.0201461, 0.05394828528, 0.06001145525],
    ],
    [
      "unequally spread",
      chains(4, (c) => series(c, 400, 0.3, { scale: c })),
      [1.13415907, 1018.799133, 212.7678652, 0.1271038559, 0.157454484],
    ],
    [
      "tied",
      chains(3, (c) => series(c, 300, 0.6).map(Math.floor)),
      [1.007605164, 226.8445378, 408.4936338, 0.07336733256, 0.1311166694],
    ],
    [
      "single",
      chains(1, (c) => series(c, 777, 0.8)),
      [1.02975766, 66.88675143, 160.140099, 0.1109368923, 0.3871848793],
    ],
  ])("R-hat, effective sizes and standard errors match on %s chains", (_, draws, expected) => {
    DIAGNOSTICS.forEach((diagnostic, i) => {
      expect(diagnostic(draws) / expected[i], diagnostic.name).toBeCloseTo(1, 7);
    });
  });

  const median = { quantile: 0.5, accuracy: 0.0125, probability: 0.9 };
  test.each([
    [0, {}, 2, 3897, 3746],
    [0, median, 2, 4355, 4329],
    [0.5, {}, 5, 5436, 3746],
    [0.5, median, 8, 12098, 4329],
    [0.95, {}, 60, 57520, 3746],
    [0.95, median, 99, 129041, 4329],
  ])(
    "Raftery-Lewis matches at autocorrelation %s with %j",
    (phi, options, burnIn, total, minimum) => {
      expect(rafteryLewis(series(1, 10_000, phi), options)).toEqual({
        burnIn,
        total,
        minimum,
        dependence: total / minimum,
      });
    },
  );
});

test.each([
  ["constant", [new Array(50).fill(2), new Array(50).fill(2)]],
  ["not finite", [[...series(1, 49, 0), Number.NaN], series(2, 50, 0)]],
  ["too few", [series(1, 5, 0)]],
  ["absent", []],
])("every diagnostic is NaN when the draws are %s", (_, draws) => {
  for (const diagnostic of DIAGNOSTICS) expect(diagnostic(draws)).toBeNaN();
});

test("chains stuck at different values have an enormous R-hat", () => {
  expect(rhat([new Array(50).fill(1), new Array(50).fill(2)])).toBeGreaterThan(100);
});

test("chains of unequal length are refused", () => {
  expect(() => rhat([series(1, 50, 0), series(2, 60, 0)])).toThrow(/equally long/);
});

test("Raftery-Lewis says how many draws it needs", () => {
  expect(() => rafteryLewis(series(1, 100, 0))).toThrow(/at least 3746 draws/);
});
