import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { noteMaker } from "@popcast/mcmc-core";
import { openRun } from "@popcast/runs";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { reportPage } from "../src/html/index.ts";
import { groupNotes, notesAbout, reportOfRun, withScenarios } from "../src/index.ts";
import { fromColumns } from "../src/page/columns.ts";

const FIXTURES = new URL("../../../apps/cli/test/fixtures/format-1/", import.meta.url);
const stored = (name) => openRun((file) => readFileSync(new URL(`${name}/${file}`, FIXTURES)));

describe("the page of a stored run", () => {
  test.each([
    ["project", ["Arden"]],
    ["tfr", ["Arden", "Belmar"]],
    ["e0", ["Arden", "Belmar"]],
    ["migration", ["Arden", "Belmar"]],
  ])("of %s has its places, charts, notes and script", (command, names) => {
    const run = stored(command);
    const { document } = parseHTML(reportPage(reportOfRun(run)));
    const unpacked = (id) => {
      const packed = Buffer.from(document.getElementById(id).textContent, "base64");
      return JSON.parse(`${inflateSync(packed)}`, fromColumns);
    };
    const { places } = unpacked("content");
    for (const [index, { figures }] of reportOfRun(run).places.entries())
      expect(unpacked(`figures-${index}`)).toEqual(figures);
    const text = document.querySelector("main").textContent;
    expect(places.map(({ name }) => name)).toEqual(names);
    expect(document.querySelectorAll("article svg").length).toBeGreaterThan(0);
    expect(text).not.toMatch(/NaN|undefined/);
    for (const note of run.remarks.filter(({ place }) => place !== "Belmar"))
      expect(text).toContain(note.text);
    expect(document.querySelector("script:not([type])").textContent).toContain(
      "DecompressionStream",
    );
  });

  test("states the median that forecast.csv holds", () => {
    const run = stored("tfr");
    const { median } = run.forecast().findLast(({ location }) => location === "Arden");
    expect(reportOfRun(run).places[0].finding).toContain(`to be ${median.toFixed(2)} births`);
  });

  test("is refused for a kind of run that it cannot describe", () => {
    expect(() => reportOfRun(stored("srb"))).toThrow(/popcast srb/);
  });
});

describe("notes", () => {
  const note = noteMaker({
    slight: { level: "assumption", weight: 1, text: "Slight." },
    twin: { level: "assumption", weight: 1, text: "Slight." },
    grave: { level: "warning", weight: 3, text: ({ year }) => `Grave in ${year}.` },
  });

  test("are grouped by kind and figures, and ordered by weight and then by reach", () => {
    const notes = [
      ...notesAbout("A", [note("twin"), note("slight"), note("slight")]),
      ...notesAbout("B", [note("slight"), note("grave", { year: 2020 })]),
    ];
    expect(groupNotes(notes, 2)).toEqual(["B: Grave in 2020.", "Slight.", "A: Slight."]);
  });

  test("of a scenario are added only where the baseline lacks them, at their own weight", () => {
    const band = { lower95: 1, lower80: 1, median: 1, upper80: 1, upper95: 1 };
    const place = { name: "A", finding: "", figures: [], tables: [], remarks: [note("slight")] };
    const remarks = [note("slight"), note("grave", { year: 2030 })];
    const outcome = {
      name: "low",
      totals: [{ year: 2050, ...band }],
      years: [{ year: 2050, population: band, difference: band, chanceLower: 0 }],
      remarks,
    };
    expect(withScenarios(place, [], [outcome]).remarks).toMatchObject([
      { kind: "slight" },
      { level: "warning", weight: 3, text: 'Scenario "low": Grave in 2030.' },
    ]);
  });
});
