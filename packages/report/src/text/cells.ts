import type { Group } from "@popcast/tables";
import type { TextTable } from "./text-table.ts";

/** A number to fixed decimals, without a minus sign on zero; empty if there is none. */
export function fixedText(value: number | undefined, decimals: number): string {
  return value?.toFixed(decimals).replace(/^-(?=[0.]+$)/, "") ?? "";
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "Female age ratio", or just "Age ratio" for both sexes together. */
export function sexText(sex: string, what: string): string {
  return capitalised(sex === "both" ? what : `${sex} ${what}`);
}

/** A table without the rows and columns that hold nothing but their label. */
export function withoutBlanks({ caption, header, rows }: TextTable): TextTable {
  const kept = (_: string, c: number): boolean => c === 0 || rows.some((row) => row[c] !== "");
  return {
    caption,
    header: header.filter(kept),
    rows: rows.filter((row) => row.slice(1).some(Boolean)).map((row) => row.filter(kept)),
  };
}

/** A chart's or table's title, naming its group if the file has any. */
export function titled(title: string, { label }: Pick<Group, "label">): string {
  return label ? `${title}: ${label}` : title;
}
