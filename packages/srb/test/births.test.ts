import { expect, it } from "vitest";
import { annualBirths, femaleBirths, missingFemaleBirths, totalOverYears } from "../src/index.ts";

const paths = (values, count = 1, start = 2000) => ({
  start,
  step: 1,
  times: values.length / count,
  count,
  values: Float64Array.from(values),
});
const near = (values) => values.map((value) => expect.closeTo(value, 9));

it("the girls missing are those expected beside the same boys, less those born", () => {
  // 1,260 boys and 1,000 girls, where 1,200 girls were due.
  const missing = missingFemaleBirths(
    paths([2260, 2050], 2),
    paths([1.26, 1.05], 2),
    paths([1.05, 1.05], 2),
  );
  expect([...missing.values]).toEqual(near([200, 0]));
});

it("missing births refuse unlike shapes and impossible counts", () => {
  const ratio = paths([1.05]);
  expect(() => missingFemaleBirths(paths([1], 1, 2001), ratio, ratio)).toThrow(/from 2001, but/);
  expect(() => missingFemaleBirths(paths([-1]), ratio, ratio)).toThrow(/In 2000, -1 births/);
});

it("the accounts use the births' years, and accumulate within each trajectory", () => {
  const srb = paths([9, 9, 1.26, 1.05, 1.26, 1.26], 2, 1999);
  const ratios = { srb, inflationFree: paths(new Array(6).fill(1.05), 2, 1999) };
  const girls = femaleBirths(paths([2260, 2050, 4520, 2260], 2), ratios);
  expect([...girls.born.values]).toEqual(near([1000, 1000, 2000, 1000]));
  expect([...girls.expected.values]).toEqual(near([1200, 1000, 2400, 1200]));
  expect([...girls.cumulative.values]).toEqual(near([200, 0, 600, 200]));
  expect(totalOverYears(girls.missing, 2000, 2001).mean).toBeCloseTo(400, 9);
  expect(() => femaleBirths(paths([1, 1], 2, 2002), ratios)).toThrow(/1999 to 2001/);
});

it("births are spread over periods and interpolated between them, but never extrapolated", () => {
  const counts = [
    { start: 2004, years: 1, births: [400] },
    { start: 2000, years: 2, births: [200] },
  ];
  const { births, notes } = annualBirths("A", counts, { from: 2001, trajectories: 1 });
  expect(births).toEqual(paths([100, 200, 300, 400], 1, 2001));
  expect(notes).toHaveLength(2);
  expect(annualBirths("A", counts, { from: 2005 })).toBeUndefined();
  expect(() => annualBirths("A", [...counts, { start: 2001, years: 1, births: [1] }])).toThrow(
    /A has two counts of births for 2001/,
  );
});
