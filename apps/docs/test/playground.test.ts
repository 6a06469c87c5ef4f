// @module-tag slow
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { workbookParts } from "../../../packages/runs/src/workbook/workbook.ts";
import { editedData, newFolder, popcast, run, SAMPLE } from "../../cli/test/popcast.ts";
import { bundlePlayground } from "../src/site/bundle-playground.ts";
import { BROWSER, settled, startBrowser } from "./browser.ts";

const HOST = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,"><script type="module" src="main.js"></script>
<popcast-playground></popcast-playground>`;

/** Two made-up places in single ages. In the second, twice as many report an age ending in 0 or 5. */
const NAMES = ["Arden", "<img src=x> & Co"];
const TABLES = {
  population: [
    ["location", "year", "sex", "age", "population"],
    ...NAMES.flatMap((name, heaped) =>
      ["female", "male"].flatMap((sex) =>
        Array.from({ length: 86 }, (_, age) => {
          return [name, 2020, sex, age, heaped && age % 5 === 0 ? 20_000 : 10_000];
        }),
      ),
    ),
  ],
  tfr: [["location", "year", "tfr"], ...NAMES.map((name) => [name, 2018, 3.1])],
  e0: [["location", "year", "sex", "e0"], ...NAMES.map((name) => [name, 2018, "female", 72])],
};
const csvOf = (rows) => rows.map((row) => row.join(",")).join("\n");

const forecast = (...flags) => run(["forecast", "--to", 2050, "--workers", 1, ...flags]);

/** Runtimes differ in the last bits of exp and log, so figures need only be close. */
function expectSameTable(actual, expected) {
  const [ours, theirs] = [actual, expected].map((text) => text.split(/[,\n]/));
  expect(ours.length).toBe(theirs.length);
  expect(ours.length).toBeGreaterThan(1000);
  const isClose = (a, b) => a === b || Math.abs(a - b) <= 1e-5 * Math.max(1, Math.abs(b));
  expect(ours.filter((cell, i) => !isClose(cell, theirs[i])).slice(0, 5)).toEqual([]);
}

describe.skipIf(!BROWSER)("the playground", () => {
  let browser;
  let page;
  let requests;
  let errors;
  const text = (selector) => page.locator(selector).first().innerText();
  const charts = () =>
    page.locator("#forecast figure").evaluateAll((all) => all.map((f) => f.innerHTML));
  const change = async (selector, value) => {
    await page.locator(selector).fill(value);
    await page.locator(selector).blur();
    await settled(page);
  };
  const choose = async (files) => {
    await page.locator("#files").setInputFiles(files);
    await settled(page);
  };
  const download = async (name) => {
    const started = page.waitForEvent("download");
    await page.getByRole("button", { name }).click();
    return readFileSync(await (await started).path(), "utf8");
  };
  const useSample = async () => {
    await page.locator("#sample").dispatchEvent("click");
    await settled(page);
  };

  beforeAll(async () => {
    const folder = newFolder();
    await bundlePlayground(folder);
    writeFileSync(join(folder, "index.html"), HOST);
    browser = await startBrowser(folder);
    ({ page, requests, errors } = await browser.open("/"));
    await settled(page);
  });
  afterAll(() => browser?.close());

  test("opens on the command line's forecast of the sample, with its census checks", async () => {
    const expected = await forecast();
    expectSameTable(await download("forecast.csv"), expected.text("forecast.csv"));
    const finding = await text(".finding");
    expect(finding).toContain("241.5 million in 2023");
    expect(expected.stdout.replaceAll("\n", " ")).toContain(finding);
    expect(await text("#checks")).toMatch(/Pakistan, 1998:.*zigzag/s);
    expect(await text("#forecast .warnings")).toContain("is reconstructed");
    const report = await download("report.html");
    for (const part of [finding, "<svg", "is reconstructed"]) expect(report).toContain(part);
  });

  // The screens are those of a laptop and a small phone, less the site's bars and title.
  test.each([
    { width: 1000, height: 660 },
    { width: 375, height: 520 },
  ])("shows a whole chart on a first screen of $width by $height", async (screen) => {
    const { page: opened } = await browser.open("/", screen);
    await settled(opened);
    const { y, height } = await opened.locator("#forecast figure svg").first().boundingBox();
    await opened.close();
    expect(height).toBeGreaterThan(200);
    expect(y + height).toBeLessThanOrEqual(screen.height);
  });

  test("moves the fan and pyramid with the sliders, to the command line's scenario", async () => {
    await page.getByLabel("Year of the pyramid").fill("2");
    const before = await charts();
    const baseline = await text(".finding");
    for (const value of ["0.3", "-0.2", "-0.5"]) await page.locator("#fertility").fill(value);
    await change("#migration", "-2");
    expect(await text(".finding")).toContain(
      "0.5 fewer births per woman by 2043 and 483,000 fewer net migrants a year",
    );
    const [fan, pyramid] = await charts();
    expect(fan).not.toBe(before[0]);
    expect(pyramid).not.toBe(before[1]);
    expect(pyramid).toContain("Age and sex in 2033");

    const config = join(newFolder(), "settings.json");
    writeFileSync(config, await download("settings.json"));
    expect(JSON.parse(readFileSync(config, "utf8")).scenarios.scenario).toEqual({
      tfr: { shift: { 2043: -0.5 } },
      migration: { shift: -483_000 },
    });
    const expected = await forecast("--config", config);
    for (const file of ["scenarios.csv", "differences.csv"])
      expectSameTable(await download(file), expected.text(file));

    await page.locator("#fertility").fill("0");
    await change("#migration", "0");
    expect(await text(".finding")).toBe(baseline);
  });

  test("forecasts regions in the chosen years and ages, as the command line does", async () => {
    await change("#to", "2030");
    await change("#ages", "5-9, 10-16");
    await page.locator("#depth").selectOption("1 level");
    await settled(page);
    const flags = ["--to", 2030, "--ages", "5-9,10-16", "--depth", 1];
    expectSameTable(
      await download("forecast.csv"),
      (await forecast(...flags)).text("forecast.csv"),
    );
    expect(await page.locator("#place option").count()).toBe(6);
    await page.locator("#place").selectOption("Sindh");
    expect(await text("#forecast h1")).toBe("Sindh");
    expect(await text("#forecast figure")).toContain("Ages 5-9");
    expect(await text("#forecast .warnings")).toContain("is reconstructed");

    await change("#fertility", "-0.5");
    expect(await text(".finding")).toMatch(/by 2043 in Pakistan\. The population of Sindh/);
    await change("#fertility", "0");
    await page.locator("#location").selectOption("Punjab");
    await settled(page);
    expect(await page.locator("#depth option").allInnerTexts()).toEqual(["none"]);
    expect(await text(".finding")).toContain("Punjab is forecast to go from 127.7 million");

    await change("#ages", "9-5");
    expect(await text("#problems")).toContain('"9-5", which is not an age group');
  });

  test("reports its progress while it works", async () => {
    const shares = await page.locator("progress").evaluateHandle((bar) => {
      const seen = [];
      new MutationObserver(() => seen.push(bar.value)).observe(bar, { attributes: true });
      return seen;
    });
    await useSample();
    const seen = await shares.jsonValue();
    expect(seen).toEqual(seen.toSorted());
    expect([...new Set(seen)]).toEqual([0, 1 / 3, 2 / 3, 1]);
  });

  /** Its 1,720,000 people have too few children for its fertility, so some are added, and that is said. */
  async function expectArden() {
    expect(await text(".finding")).toContain("Arden is forecast to go from 1.75 million in 2020");
    expect(await page.locator("#forecast").textContent()).toMatch(
      /raised the base population from 1,720,000 to 1,7[45]\d,\d{3}/,
    );
  }

  test("reads dropped files of any name, and takes the chosen location, years and smoother", async () => {
    const files = Object.entries(TABLES).map(([name, rows]) => [`${name}.csv`, csvOf(rows)]);
    const dataTransfer = await page.evaluateHandle(
      (all) => {
        const transfer = new DataTransfer();
        for (const [name, content] of all) transfer.items.add(new File([content], name));
        return transfer;
      },
      [...files.map(([, content], i) => [`export ${i}.csv`, content]), ["notes.csv", "a,b"]],
    );
    await page.locator("#drop").dispatchEvent("drop", { dataTransfer });
    await settled(page);
    expect(await page.locator("#location option").allInnerTexts()).toEqual(NAMES);
    await expectArden();

    await page.locator("#location").selectOption(NAMES[1]);
    await page.locator("#smooth").selectOption("arriaga");
    await page.locator("#step").selectOption("5 years");
    await change("#to", "2040");
    expect(await text("#forecast h1")).toBe(NAMES[1]);
    const checks = await page.locator("#checks").textContent();
    // Whipple's index is 500 × 2/6.
    expect(checks).toContain("Whipple's index166.7");
    expect(checks).toContain("export 1.csv was read as the table tfr");
    expect(await text("#problems")).toMatch(/not read.*notes\.csv: Its columns \(a and b\)/s);

    const data = join(newFolder(), "data");
    mkdirSync(data);
    for (const [name, content] of files) writeFileSync(join(data, name), content);
    const flags = ["--data", data, "--to", 2040, "--step", 5, "--smooth", "arriaga"];
    const expected = await forecast(NAMES[1], ...flags);
    expectSameTable(await download("forecast.csv"), expected.text("forecast.csv"));
  });

  test("reads a workbook", async () => {
    const sheets = Object.values(TABLES).map((rows, i) => ({ name: `Sheet${i}`, rows }));
    const buffer = Buffer.concat([...workbookParts(sheets)]);
    await choose({ name: "mine.xlsx", mimeType: "application/octet-stream", buffer });
    await expectArden();
  });

  test("makes no forecast while a file could be two tables", async () => {
    const both = "location,year,sex,tfr,e0\nArden,2018,female,3.1,72";
    await choose(
      Object.entries({ "census.csv": csvOf(TABLES.population), "rates.csv": both }).map(
        ([name, csv]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(csv) }),
      ),
    );
    expect(await text("#problems")).toMatch(/rates\.csv: .*could be the table tfr or e0/);
    expect(await page.locator("#forecast *").count()).toBe(0);
  });

  test("names the file and line of a fault, and shows no stale forecast", async () => {
    const data = editedData({ "tfr.csv": (csv) => csv.replace("1985,6,", "1985,six,") });
    await choose(readdirSync(data).map((name) => join(data, name)));
    const { stdout } = await popcast(["data", "check", data, "--format", "json"]);
    const [{ text: problem }] = JSON.parse(stdout).problems;
    expect(await text("#problems")).toContain("tfr.csv, line 2");
    expect(await text("#problems")).toContain(problem);
    expect(await page.locator("#forecast *, #downloads *").count()).toBe(0);
  });

  test("says what is missing, still checks the census, and recovers", async () => {
    await choose(join(SAMPLE, "population.csv"));
    expect(await text("#problems")).toContain("no total fertility");
    expect(await text("#checks")).toContain("zigzag");
    await useSample();
    await change("#to", "2000");
    expect(await text("#problems")).toContain("cannot end in 2000");
    await change("#to", "2050");
    expect(await text("#problems")).toBe("");
    expect(await text(".finding")).toContain("in 2050");
  });

  test("through all of this, requests nothing but its own code and raises no error", () => {
    const own = ["/", "/main.js", "/worker.js"].map((path) => `GET ${browser.origin}${path}`);
    expect(requests).toEqual(own);
    expect(errors).toEqual([]);
  });

  test("is watched closely enough that a request from its worker would be seen", async () => {
    await page.workers()[0].evaluate(() => fetch("main.js?seen").then(() => undefined));
    await expect.poll(() => requests.at(-1)).toBe(`GET ${browser.origin}/main.js?seen`);
  });
});
