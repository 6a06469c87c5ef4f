import { readFileSync } from "node:fs";
import { conformance, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { popcast } from "./popcast.ts";

async function trend(path, ...args) {
  const { code, stdout, stderr } = await popcast([
    "trend",
    referencePath(path),
    ...args,
    "--format",
    "json",
  ]);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

conformance("popcast trend on real files", () => {
  test("Zakria's model of Pakistan has R's forecasts and limits", async () => {
    const r = JSON.parse(
      readFileSync(referencePath("reference/classical/r-arima.json"), "utf8"),
    ).find(
      (one) =>
        one.series === "pakistan" &&
        one.order.join() === "1,2,0" &&
        one.constant &&
        one.method === "ml",
    );
    const { forecast } = await trend(
      "reference/classical/input-series.csv",
      ...["--location", "Pakistan", "--model", "arima(1,2,0)", "--log", "--constant", "--to", 2027],
    );
    expect(forecast).toHaveLength(20);
    for (const [h, { lower95, upper95 }] of forecast.entries()) {
      expect(Math.abs(Math.log(lower95) - r.lower_95[h])).toBeLessThan(0.02 * r.forecast_se[h]);
      expect(Math.abs(Math.log(upper95) - r.upper_95[h])).toBeLessThan(0.02 * r.forecast_se[h]);
    }
  });

  test("every series of the World Bank's file is forecast, Kuwait's with its gap", async () => {
    const { forecast } = await trend(
      "data/formats/worldbank-population.csv",
      ...["--model", "arima(1,2,0)", "--log", "--to", 2020],
    );
    const ends = forecast.filter(({ year }) => year === 2020);
    expect(ends).toHaveLength(263);
    expect(ends.find(({ code }) => code === "KWT").median).toBeGreaterThan(3e6);
    expect(ends.every((row) => row.lower95 < row.median && row.median < row.upper95)).toBe(true);
  });
});
