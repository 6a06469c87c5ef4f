import {
  type Dataset,
  findLocation,
  InputError,
  type InputOptions,
  locationInputs,
  readDataset,
  type SourceFile,
} from "../src/index.ts";

export const GRID = { baseYear: 2020, step: 5 };
export const SEEDED = { seed: 2020, numRuns: 60 };

export function file(name: string, text: string): SourceFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** A data set from the lines of its files; a name without an extension is a CSV file. */
export function folder(files: Record<string, string[]>): Dataset {
  return readDataset(
    Object.entries(files).map(([name, lines]) =>
      file(name.includes(".") ? name : `${name}.csv`, lines.join("\n")),
    ),
  );
}

export function range(from: number, to: number, by = 1): number[] {
  return Array.from({ length: Math.floor((to - from) / by) + 1 }, (_, i) => from + i * by);
}

export function total(values: number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

export function fives(open = 75): string[] {
  return [...range(0, open - 5, 5).map((age) => `${age}-${age + 4}`), `${open}+`];
}

export function singles(open = 75): string[] {
  return [...range(0, open - 1).map(String), `${open}+`];
}

/** Rows for both sexes, after the leading cells `prefix`. */
export function ageRows(
  prefix: string,
  ages = fives(),
  value: (i: number) => number | string = () => 100,
): string[] {
  return ["female", "male"].flatMap((sex) =>
    ages.map((age, i) => `${prefix},${sex},${age},${value(i)}`),
  );
}

export const POPULATION = "location,year,sex,age,population";
export const CENSUS = [POPULATION, ...ageRows("A,2020")];

/** The inputs of location A, which has a census in 2020 unless `files` gives another. */
export function inputs(files: Record<string, string[]>, options: Partial<InputOptions> = {}) {
  const dataset = folder({ population: CENSUS, ...files });
  return locationInputs(dataset, findLocation(dataset, "A"), { step: 5, to: 2050, ...options });
}

export function refusal(action: () => unknown): InputError {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

export async function rejection(promise: Promise<unknown>): Promise<InputError> {
  const error = await promise.then(
    () => new Error("The input was accepted."),
    (reason) => reason,
  );
  if (error instanceof InputError) return error;
  throw error;
}

/** A file that arrives in pieces of this size. */
export function streamed({ name, bytes }: SourceFile, size: number) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  return { name, chunks: chunks() };
}
