import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { run } from "./popcast.ts";

conformance("backtests from 1990 on the UN's 2019 estimates", () => {
  test.each(["tfr", "e0"])(
    "%s scores as the R package does: errors within 4% and coverage within 0.02",
    { timeout: 900_000 },
    async (subject) => {
      const data = referencePath("data/wpp2019");
      const { rows } = await run(["validate", subject, "--data", data, "--until", 1990]);
      const isOwn = ({ indicator, model }) => indicator === subject && model === "popcast";
      const scores = rows("scores.csv").filter(isOwn);
      const reference = readReference("reference/bayesian/scores-1990.csv").filter(
        ({ indicator }) => indicator === subject,
      );
      const counts = (table) => table.map(({ horizon, n }) => [horizon, n]);
      expect(counts(scores)).toEqual(counts(reference));
      const [ours, theirs] = [scores.at(-1), reference.at(-1)];
      for (const error of ["mae", "rmse", "crps"])
        expect(Math.abs(ours[error] / theirs[error] - 1), error).toBeLessThanOrEqual(0.04);
      for (const share of ["coverage80", "coverage95", "below95", "above95"])
        expect(Math.abs(ours[share] - theirs[share]), share).toBeLessThanOrEqual(0.02);

      const areas = rows("areas.csv").filter((row) => isOwn(row) && row.horizon === "all");
      expect(areas).toHaveLength(6);
      const total = areas.reduce((sum, { n, crps }) => sum + n * crps, 0);
      expect(total / ours.n).toBeCloseTo(Number(ours.crps), 5);
    },
  );
});
