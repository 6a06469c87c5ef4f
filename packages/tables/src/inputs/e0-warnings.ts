import type { Note } from "@popcast/mcmc-core";
import type { Location, Observation } from "../dataset/dataset.ts";
import type { Dated } from "../dataset/observations.ts";
import { linesOf } from "../dataset/unused-rows.ts";
import { folderNote } from "../notes/folder.ts";

/** Years by which men may outlive women, and by which both sexes may lie outside the two. */
const [LONGEST_MALE_LEAD, ROUNDING] = [5, 1];

/** Warns where the latest life expectancies of women, men and both together do not fit each other. */
export function compareLifeExpectancies(dated: Dated[], { name }: Location, remarks: Note[]): void {
  const { years, observations } = dated[dated.length - 1];
  const [female, male, both] = ["female", "male", "both"].map((sex): Observation | undefined =>
    observations.find((one) => one.sex === sex && !one.age?.first && !one.unstated),
  );
  if (!female || !male) return;
  const lead = male.value - female.value;
  if (lead > LONGEST_MALE_LEAD)
    remarks.push(folderNote("e0-sexes-doubtful", { location: name, year: years.start, lead }));
  const middle = (female.value + male.value) / 2;
  if (!both || Math.abs(both.value - middle) <= Math.abs(lead) / 2 + ROUNDING) return;
  const sources = { used: "those of each sex", other: "the life expectancies of women and men" };
  remarks.push(folderNote("figures-disagree", { ...linesOf([both]), ...sources }));
}
