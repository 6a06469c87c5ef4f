import { describe, expect, test } from "vitest";
import { madeUpWorld } from "./made-up-world.ts";
import { editedData, newPath, popcast } from "./popcast.ts";

const project = (data, workers, env = {}) =>
  popcast(
    [
      "project",
      "--data",
      data,
      "--trajectories",
      10,
      "--to",
      2030,
      "--workers",
      workers,
      "--out",
      newPath(),
    ],
    env,
  );

describe.each([1, 2])("on %i workers", (workers) => {
  test("bad input that only the forecast finds exits with 2", async () => {
    const data = editedData({ "tfr.csv": null }, madeUpWorld());
    expect(await project(data, workers)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/fertility/),
    });
  });

  test("any other RangeError is a fault in popcast, and exits with 1", async () => {
    // The charts' numbers are rounded to four digits where the forecast is made.
    const fault = `const own = Number.prototype.toPrecision;
      Number.prototype.toPrecision = function (digits) { return own.call(this, digits === 4 ? 0 : digits); };`;
    const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(fault)}`;
    expect(await project(madeUpWorld(), workers, { NODE_OPTIONS })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/toPrecision/),
    });
  });
});
