import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { heatMap } from "../src/index.ts";

const { document } = parseHTML("<html></html>");
const chart = {
  title: "Missing girls",
  unit: "Births",
  x: { label: "year", first: 2021 },
  y: { label: "start", first: 2030 },
};

test("a heat map darkens with the value, counts rows from the bottom and names its peak", () => {
  const values = [
    [0, 10, 90],
    [0, 0, 40],
  ];
  const svg = heatMap({ ...chart, values }, { document });
  const cells = [...svg.querySelectorAll('[aria-label="rect"] rect')];
  const green = cells.map((cell) => Number(cell.getAttribute("fill").match(/\d+/g)[1]));
  expect(green[2]).toBeLessThan(green[5]);
  expect(green[5]).toBeLessThan(green[0]);
  expect(Number(cells[0].getAttribute("y"))).toBeGreaterThan(Number(cells[3].getAttribute("y")));
  expect(svg.getAttribute("aria-label")).toContain("The highest is 90, at 2023 and 2030");
});

test("a heat map of nothing is refused", () => {
  expect(() => heatMap({ ...chart, values: [] }, { document })).toThrow(/no values/);
});
