import { readReference } from "@popcast/testing";

/** The observed periods of every country of a UN revision, oldest first, by country code. */
export function readUnRates(revision: "wpp2015" | "wpp2019") {
  const years = Array.from({ length: revision === "wpp2019" ? 14 : 13 }, (_, i) => 1950 + 5 * i);
  const [female, male] = ["F", "M"].map((sex) => readReference(`data/${revision}/mx${sex}.txt`));
  const codes = readReference(`data/${revision}/UNlocations.txt`)
    .filter((row) => row.location_type === "4")
    .map((row) => row.country_code);
  const ratesOf = (rows: Record<string, string>[], year: number) => ({
    ages: rows.map((row) => Number.parseInt(row.age, 10)),
    mx: rows.map((row) => Number.parseFloat(row[`${year}-${year + 5}`])),
  });
  return new Map(
    codes.flatMap((code) => {
      const [f, m] = [female, male].map((rows) => rows.filter((row) => row.country_code === code));
      const periods = years.map((year) => ({
        year,
        female: ratesOf(f, year),
        male: ratesOf(m, year),
      }));
      return f.length > 0 ? [[Number(code), periods] as const] : [];
    }),
  );
}
