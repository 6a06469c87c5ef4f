// @module-tag slow
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openTable } from "@popcast/tables";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BROWSER, startBrowser } from "../../docs/test/browser.ts";
import { newPath, run, scratch } from "./popcast.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const A4_WIDTH = 718;

function written(name, json) {
  const path = `${newPath(name)}.json`;
  writeFileSync(path, JSON.stringify(json));
  return path;
}

const shapes = written("shapes", {
  type: "FeatureCollection",
  features: ["Sindh", "PUNJAB", "Balochistan", MARKUP].map((name, x) => ({
    type: "Feature",
    properties: { name },
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [x, 0],
          [x + 1, 0],
          [x + 1, 1],
          [x, 1],
          [x, 0],
        ],
      ],
    },
  })),
});

describe("a forecast for a planner", () => {
  let result;
  const row = (location, age, year) =>
    result
      .rows("forecast.csv")
      .find(
        (one) =>
          one.location === location &&
          one.indicator === "population" &&
          one.sex === "both" &&
          one.age === age &&
          one.year === year,
      );
  const workbook = () => readFileSync(join(result.out, "results.xlsx"));
  beforeAll(async () => {
    const config = written("config", {
      scenarios: { low: { tfr: "low" } },
      groups: { South: ["Sindh", "Balochistan"] },
    });
    result = await run([
      ...["forecast", "--depth", 1, "--ages", "5-9,10-16", "--to", 2035, "--trajectories", 50],
      ...["--xlsx", "--shapes", shapes, "--config", config],
    ]);
  }, 120_000);

  test("prints the answer first, and few notes", () => {
    expect(result.stdout).toMatch(
      /^The population of Pakistan is forecast to go from 241\.5 million/,
    );
    expect(result.stdout).toContain("Ages 10-16: from");
    expect(result.stdout.match(/^- /gm).length).toBeLessThan(6);
    expect(result.stdout).not.toMatch(/Assumptions\n- \d+ (more|that)/);
  });

  test("has a workbook that opens on a summary, with each age group by place and year", async () => {
    const parts = unzipSync(workbook());
    const names = [...strFromU8(parts["xl/workbook.xml"]).matchAll(/<sheet name="([^"]*)"/g)];
    expect(names.slice(0, 4).map(([, name]) => name)).toEqual([
      "summary",
      "total",
      "ages 5-9",
      "ages 10-16",
    ]);
    const sheet = strFromU8(parts["xl/worksheets/sheet4.xml"]);
    expect(sheet).toMatch(/state="frozen".*<autoFilter/s);
    expect(strFromU8(parts["xl/sharedStrings.xml"])).not.toContain("xml:space");
    const table = await openTable(
      { name: "results.xlsx", bytes: workbook() },
      { sheet: "ages 10-16" },
    );
    const cell = table.rows.find(
      (one) =>
        table.text(one, "location") === "Sindh" &&
        table.text(one, "figure") === "upper 80%" &&
        table.text(one, "year") === "2031",
    );
    expect(table.number(cell, "population")).toBe(Number(row("Sindh", "10", "2031").upper80));
  });

  describe.skipIf(!BROWSER)("in a browser", () => {
    let browser;
    const open = async (viewport) => {
      const opened = await browser.open(
        `${result.out.slice(scratch.length)}/report.html`,
        viewport,
      );
      await opened.page.waitForSelector("body.live");
      return opened.page;
    };
    beforeAll(async () => {
      browser = await startBrowser(scratch);
    });
    afterAll(() => browser?.close());

    test("has a map of the forecast's own figures, where a click opens a place", async () => {
      const page = await open();
      await page.getByLabel("View of the map").selectOption({ label: "Level" });
      expect(await page.textContent(".map h2")).toBe("Ages 5-9 in 2035");
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("button", { name: "Save data: Map" }).click(),
      ]);
      const [, shown] = readFileSync(await download.path(), "utf8").match(/Sindh,([\d.]+)/);
      expect(shown / row("Sindh", "5", "2035").median).toBeCloseTo(1, 2);
      expect(await page.textContent(".map")).toContain(MARKUP);
      expect(await page.locator("img").count()).toBe(0);
      await page.locator('.map path[aria-label="Punjab"]').first().click();
      await expect.poll(() => page.textContent("h1"), { timeout: 20_000 }).toBe("Punjab");
    });

    test("fits A4, with the table of scenarios", async () => {
      const page = await open({ width: A4_WIDTH, height: 1000 });
      await page.emulateMedia({ media: "print" });
      const edges = await page
        .locator("table:visible")
        .evaluateAll((tables) => tables.map((table) => table.getBoundingClientRect().right));
      expect(
        await page.locator("table:visible", { hasText: "Chance lower" }).count(),
      ).toBeGreaterThan(0);
      expect(Math.max(...edges)).toBeLessThanOrEqual(A4_WIDTH);
    });
  });
});
