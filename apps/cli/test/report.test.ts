// @module-tag slow
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BROWSER, startBrowser } from "../../docs/test/browser.ts";
import { madeUpWorld } from "./made-up-world.ts";
import { run, scratch } from "./popcast.ts";

describe.skipIf(!BROWSER)("the report in a browser", () => {
  let browser;
  let projection;
  let fit;
  const open = async ({ out }, viewport) => {
    const opened = await browser.open(`${out.slice(scratch.length)}/report.html`, viewport);
    await opened.page.waitForSelector("body.live");
    return opened;
  };
  beforeAll(async () => {
    projection = await run(["--depth", 1, "--trajectories", 50, "--to", 2053]);
    fit = await run(["tfr", "--data", madeUpWorld(), "--iterations", 100, "--trajectories", 50]);
    browser = await startBrowser(scratch);
  });
  afterAll(() => browser?.close());

  test("the picker, the slider and the sortable table work, with no request and no error", async () => {
    const { page, requests, errors } = await open(projection);
    await page.selectOption("#location", { index: 2 });
    await expect.poll(() => page.textContent("h1"), { timeout: 20_000 }).toBe("Sindh");
    await page.getByLabel("Year of the pyramid").fill("1");
    expect(await page.locator("figure h2").nth(1).textContent()).toBe("Age and sex in 2028");
    const sort = page.locator(".sortable thead").getByRole("button", { name: "2023" });
    await sort.click();
    await sort.click();
    const names = page.locator(".sortable tbody th button");
    expect(await names.allTextContents()).toEqual([
      "Islamabad",
      "Balochistan",
      "Khyber Pakhtunkhwa",
      "Sindh",
      "Punjab",
      "Pakistan",
    ]);
    await names.first().click();
    await expect.poll(() => page.textContent("h1"), { timeout: 20_000 }).toBe("Islamabad");
    expect(requests.filter((request) => !/report\.html$|favicon/.test(request))).toEqual([]);
    expect(errors.filter((error) => !error.includes("404"))).toEqual([]);
  });

  test("a chart saves as SVG that parses, and its data as CSV", async () => {
    const { page } = await open(projection);
    const save = async (name) => {
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("button", { name }).click(),
      ]);
      return readFileSync(await download.path(), "utf8");
    };
    const svg = await save("Save chart: Population");
    expect(
      await page.evaluate(
        (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement.nodeName,
        svg,
      ),
    ).toBe("svg");
    expect(svg).toContain("Pakistan: Population");
    expect(await save("Save data: Population")).toContain(",1998,132400000,");
  });

  test("on a phone nothing is wider than the screen, and in print the controls go", async () => {
    const { page } = await open(projection, { width: 375, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await page.emulateMedia({ media: "print" });
    expect(await page.locator(".control:visible").count()).toBe(0);
  });

  test("a fit shows its curve over the data, and any parameter's trace and density", async () => {
    const { page } = await open(fit);
    await page.selectOption("#parameter", { label: "chi" });
    expect(await page.locator("figure h2").allTextContents()).toEqual([
      "Total fertility",
      "The pace of decline",
      "Trace of chi",
      "Posterior of chi",
    ]);
    expect(
      await page.locator("figure").nth(1).locator("circle, [aria-label=dot] path").count(),
    ).toBe(10);
  });
});
