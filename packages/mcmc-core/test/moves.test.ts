import { expect, test } from "vitest";
import {
  drawGroupMember,
  drawNormalMean,
  drawNormalSd,
  mean,
  randomStream,
  variance,
} from "../src/index.ts";
import { groupLogLikelihood } from "../src/moves/truncated-group.ts";

const many = (draw) => {
  const random = randomStream(1, "moves");
  return Array.from({ length: 40_000 }, () => draw(random));
};

/** ∫ f(x) N(x; mean, sd) dx over the group's range, up to a constant, by the midpoint rule. */
function integral({ mean, sd, lower, upper }, f) {
  let sum = 0;
  for (let i = 0.5; i < 20_000; i++) {
    const x = lower + ((upper - lower) * i) / 20_000;
    sum += f(x) * Math.exp(-0.5 * ((x - mean) / sd) ** 2);
  }
  return sum;
}

const likelihood = ({ precision, slope }, x) => Math.exp(slope * x - 0.5 * precision * x * x);

test("a normal mean is drawn from its conjugate posterior", () => {
  const draws = many((random) => drawNormalMean(random, [1, 2, 6], 2, { mean: -1, sd: 2 }));
  expect(mean(draws)).toBeCloseTo(2, 1);
  expect(variance(draws)).toBeCloseTo(1, 1);
});

test("a normal precision is drawn from its conjugate posterior", () => {
  const draws = many((random) => drawNormalSd(random, [0, 4], 1, { shape: 2, rate: 1 }) ** -2);
  expect(mean(draws)).toBeCloseTo(3 / 6, 2);
  expect(variance(draws)).toBeCloseTo(3 / 36, 2);
});

test.each([0.001, 0.1, 2])("members of a group with sd %f integrate out exactly", (sd) => {
  const group = { mean: 0.9, sd, lower: 0, upper: 1 };
  const members = [
    { precision: 30, slope: 36 },
    { precision: 4, slope: -1 },
    { precision: 0, slope: 0 },
  ];
  const logs = members.map((member) =>
    Math.log(integral(group, (x) => likelihood(member, x)) / integral(group, () => 1)),
  );
  expect(groupLogLikelihood(group, members)).toBeCloseTo(logs[0] + logs[1] + logs[2], 6);
});

test("a member is drawn from its group's distribution times its likelihood", () => {
  const group = { mean: 0.9, sd: 0.3, lower: 0, upper: 1 };
  const member = { precision: 20, slope: 12 };
  const expected =
    integral(group, (x) => x * likelihood(member, x)) /
    integral(group, (x) => likelihood(member, x));
  expect(mean(many((random) => drawGroupMember(random, group, member)))).toBeCloseTo(expected, 2);
});
