import { writeFileSync } from "node:fs";
import { readRows } from "@popcast/testing";
import { expect } from "vitest";
import { newPath, popcast } from "./popcast.ts";

/** Writes a CSV file from a header and rows, and returns its path. */
export function csvFile(header, rows) {
  const path = `${newPath("input")}.csv`;
  writeFileSync(path, `${[header, ...rows].join("\n")}\n`);
  return path;
}

/** Runs a command that must succeed, and reads the table that it prints. */
export async function printed(args) {
  const result = await popcast([...args, "--format", "csv"]);
  expect(result.code, result.stderr).toBe(0);
  const path = csvFile(result.stdout.trimEnd(), []);
  return { ...result, path, header: result.stdout.split("\n")[0], rows: readRows(path) };
}

/** The values of a `measure,value` table, among the rows that match. */
export function measures(rows, match = {}) {
  const own = rows.filter((row) => Object.entries(match).every(([key, is]) => row[key] === is));
  return Object.fromEntries(own.map((row) => [row.measure, Number(row.value)]));
}

/** Expects exit code 2 and a message, with nothing printed as a result. */
export async function refused(args, message) {
  const { code, stdout, stderr } = await popcast(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(message);
}
