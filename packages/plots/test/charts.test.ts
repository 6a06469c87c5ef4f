import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { fanChart, pyramidChart } from "../src/index.ts";

const { document } = parseHTML("<html></html>");
const band = (median) => ({
  lower95: 0.8 * median,
  lower80: 0.9 * median,
  median,
  upper80: 1.1 * median,
  upper95: 1.2 * median,
});
const forecast = [
  { year: 2020, ...band(2e8) },
  { year: 2050, ...band(3e8) },
];
const heights = (path) =>
  [...path.getAttribute("d").matchAll(/,([\d.]+)/g)].map((match) => Number(match[1]));

test("a fan nests its 80 % interval within its 95 % one, and says so in words", () => {
  const svg = fanChart(
    { title: "Population", unit: "Persons", series: [{ forecast }] },
    { document },
  );
  const [outer, inner] = [...svg.querySelectorAll('[aria-label="area"] path')].map(heights);
  expect(Math.min(...outer)).toBeLessThan(Math.min(...inner));
  expect(Math.max(...outer)).toBeGreaterThan(Math.max(...inner));
  expect(svg.getAttribute("aria-label")).toContain(
    "In 2050, median 300M, with an 80% interval of 270M to 330M",
  );
  expect(svg.getAttribute("xmlns")).toBe("http://www.w3.org/2000/svg");
});

test("a series name is text, not markup", () => {
  const svg = fanChart(
    { title: "T", unit: "U", series: [{ name: "<script>", forecast }] },
    { document },
  );
  expect(svg.querySelector("script")).toBeNull();
  expect(svg.textContent).toContain("<script>");
});

test("a pyramid draws males to the left and females to the right, on one scale", () => {
  const chart = {
    title: "P",
    ages: [0, 5],
    male: [band(200), band(50)],
    female: [band(100), band(50)],
  };
  const [male, , female] = [
    ...pyramidChart(chart, { document }).querySelectorAll('[aria-label="rect"] rect'),
  ].map((bar) => ({
    x: Number(bar.getAttribute("x")),
    width: Number(bar.getAttribute("width")),
  }));
  expect(male.x + male.width).toBeCloseTo(female.x);
  expect(male.width / female.width).toBeCloseTo(2);
});

test("a pyramid refuses sexes with different age groups", () => {
  expect(() =>
    pyramidChart({ title: "P", ages: [0, 5], male: [band(1)], female: [] }, { document }),
  ).toThrow(RangeError);
});
