import { conformance } from "@popcast/testing";
import { expect, test } from "vitest";
import { predictArima } from "../src/arima/forecast.ts";
import { mape } from "../src/fitted.ts";
import { correlogramOf } from "../src/identify/correlogram.ts";
import { adf, boxCox, correlogram, difference, fit, kpss } from "../src/index.ts";
import { chiSquaredP } from "../src/numerics/distributions.ts";
import { expectNear, expectRelative } from "./expect.ts";
import { rowsOf, seriesOf } from "./reference.ts";

const prepared = (r) =>
  difference(seriesOf(r.series), { transform: r.transform, differences: Number(r.differences) });

conformance("identification against R", () => {
  test("correlograms equal acf, pacf and Box.test", () => {
    const rows = rowsOf("r-correlogram");
    expect(rows).toHaveLength(98);
    for (const r of rows) {
      const ours = correlogram(prepared(r), { lags: 14 })[Number(r.lag) - 1];
      expectRelative(
        [ours.acf, ours.pacf, ours.tStatistic, ours.ljungBox],
        [r.acf, r.pacf, r.t_statistic, r.ljung_box].map(Number),
        1e-8,
        `${r.series} lag ${r.lag}`,
      );
      expectNear(ours.pValue, Number(r.p_value), 1e-9);
    }
  });

  test("ADF and KPSS equal urca's and tseries's, with their default lags", () => {
    const rows = rowsOf("r-unit-root");
    expect(rows).toHaveLength(56);
    for (const r of rows) {
      const lags = r.lags === "0" ? 0 : undefined;
      const ours = (r.test === "adf" ? adf : kpss)(prepared(r), { terms: r.terms, lags });
      const label = `${r.series} ${r.test} ${r.terms}`;
      expect(ours.lags).toBe(Number(r.lags));
      expectRelative(ours.statistic, Number(r.statistic), 1e-6, label);
      // tseries draws straight lines across Fuller's table, which has nothing from 10% to 90%.
      const tolerance = r.test === "kpss" ? 1e-6 : Number(r.p_value) < 0.1 ? 0.01 : 0.07;
      if (r.p_value) expectNear(ours.pValue, Number(r.p_value), tolerance, label);
    }
  });

  test("Box-Cox powers and limits equal those of MASS and forecast", () => {
    const rows = rowsOf("r-box-cox");
    expect(rows).toHaveLength(15);
    for (const r of rows) {
      const ours = boxCox(seriesOf(r.series), { method: r.method.replace("likelihood_", "") });
      expectNear(ours.lambda, Number(r.lambda), 1e-3, `${r.series} ${r.method}`);
      if (r.method === "guerrero") continue;
      expectNear([ours.lower95, ours.upper95], [r.lower_95, r.upper_95].map(Number), 1e-3);
    }
  });
});

conformance("Zakria's printed tables", () => {
  test("tables 4.1 and 4.2 follow from his autocorrelations", () => {
    const rows = rowsOf("printed-zakria-correlogram");
    expect(rows).toHaveLength(97);
    for (const r of rows) {
      const own = rows.filter((x) => x.source_table === r.source_table && x.quantity === "pacf");
      const ours = correlogramOf(
        own.map((x) => Number(x.acf)),
        Number(r.n),
        0,
      )[Number(r.lag) - 1];
      const value = {
        pacf: ours.pacf,
        t_statistic: ours.tStatistic,
        ljung_box: ours.ljungBox,
        p_value_with_14_df: chiSquaredP(ours.ljungBox, 14),
      }[r.quantity];
      expectNear(value, Number(r.printed), Number(r.tolerance), `${r.quantity} ${r.lag}`);
    }
  });

  test("the 40 limits of table 4.5 follow from his ARIMA(1,2,0)", () => {
    const rows = rowsOf("printed-zakria-arima-intervals");
    expect(rows).toHaveLength(40);
    const any = fit(seriesOf("pakistan"), { model: "arima", order: [1, 2, 0], transform: "log" });
    const his = { ...any, coefficients: [{ name: "ar1", estimate: -0.27 }], errorVariance: 4.4e-6 };
    const ahead = predictArima(his, 20);
    for (const r of rows) {
      const width = (r.quantity === "lower_95" ? -1 : 1) * 1.959964;
      const limit =
        Number(r.forecast) * Math.exp(width * ahead[Number(r.year) - 2008].standardError);
      expectNear(limit, Number(r.printed), Number(r.tolerance), r.year);
      expectRelative(limit, Number(r.recomputed), 1e-8, r.year);
    }
  });

  test("the five errors of table 5.1 follow from his fitted values", () => {
    const rows = rowsOf("printed-zakria-mape");
    expect(rows).toHaveLength(5);
    for (const r of rows) {
      const [observed, fitted] = [r.observed, r.fitted].map((text) => text.split(" ").map(Number));
      expectNear(mape(observed, fitted), Number(r.printed), Number(r.tolerance), r.model);
    }
  });
});
