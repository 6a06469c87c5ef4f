import { expect, test } from "vitest";
import { createMetric } from "../src/gradient/metric.ts";
import { plainDynamics } from "../src/gradient/own-dynamics.ts";
import { simdDynamics } from "../src/gradient/simd-dynamics.ts";
import { normal, randomStream } from "../src/index.ts";

test.each([
  [215, 6, 12],
  [41, 5, 9],
  [203, 1, 1],
  [23, 11, 2],
])("SIMD moves %i groups of %i under %i shared as the plain loops do", (groups, size, shared) => {
  const metric = createMetric(new Float64Array(shared).fill(1), groups, size);
  const filling = randomStream(1);
  for (const part of [metric.factors.own, metric.factors.carry])
    part.set(part.map(() => normal(filling)));
  const [fast, plain] = [simdDynamics, plainDynamics].map((dynamicsOf) => {
    const random = randomStream(2);
    const own = dynamicsOf(metric);
    const pull = new Float64Array(shared);
    for (let step = 0; step < 3; step++) {
      own.gradient.set(own.position.map((at) => normal(random) - at / 100));
      own.kick(0.3, pull);
      own.drift(0.2, pull.map(Math.sin));
    }
    return [...pull, ...own.position, ...own.momentum];
  });
  expect(fast).toEqual(plain.map((value) => expect.closeTo(value, 7)));
});
