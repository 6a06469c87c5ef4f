import fc from "fast-check";

export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Single ages from 0 to an open group. */
export function singleAges(open, people = () => 1000) {
  const ages = Array.from({ length: open + 1 }, (_, age) => age);
  return { ages, counts: ages.map(people) };
}

export const fiveYear = (counts) => ({ ages: counts.map((_, i) => 5 * i), counts });

/** Five-year groups of wildly different sizes, some of them empty. */
export const roughGroups = fc
  .array(fc.oneof(fc.constant(0), fc.nat(5), fc.nat(1e8)), { minLength: 7, maxLength: 24 })
  .map(fiveYear);

/** Pakistan's 1972 census, in thousands (Pakistan Bureau of Statistics). */
export const PAKISTAN_1972 = {
  ages: [0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75],
  female: [
    4688, 4815, 3451, 2423, 2212, 2196, 1903, 1539, 1417, 1044, 994, 543, 731, 312, 380, 420,
  ],
  male: [
    4725, 5317, 4384, 2910, 2351, 2450, 2057, 1791, 1645, 1283, 1319, 642, 1042, 402, 524, 553,
  ],
};
