import { readFileSync } from "node:fs";
import type { DefaultTheme } from "vitepress";
import { outlineOf } from "./markdown.ts";
import { GENERATED, inManual, manualPages, packageNames } from "./paths.ts";
import { pageOf, startingFiles } from "./repository.ts";

/** The order of the pages. One that is not named here goes to the end of "Models" or of "More". */
const SECTIONS: Record<string, string[]> = {
  Tasks: [
    "start",
    "tasks/school-age",
    "tasks/un-country",
    "tasks/census-and-survey",
    "tasks/check-census",
    "tasks/large-runs",
    "from-r",
    "scenarios",
    "playground",
  ],
  Reference: ["data", "files", "commands", "run-folder"],
  Models: [
    "models/fertility",
    "models/fertility-errors",
    "models/life-expectancy",
    "models/death-rates",
    "models/migration",
    "models/cohort-components",
    "models/errors",
    "models/regions",
    "models/districts",
    "models/children",
  ],
  "Other methods": [
    "models/census-quality",
    "models/life-tables",
    "models/model-life-tables",
    "models/fertility-measures",
    "models/comparisons",
    "models/sex-ratio",
    "models/fixed-projections",
    "models/time-series",
  ],
  Evidence: ["validation", "calibration", "performance", "papers", "thesis"],
  More: ["contributing", "releasing", "models/life-expectancy-sampler"],
};

/** Every page but the front one, by section. */
export function sections(pages: readonly string[]): [title: string, pages: string[]][] {
  const named = ["index", ...Object.values(SECTIONS).flat()].map((name) => `${name}.md`);
  const sectionOf = (page: string): string => (page.startsWith("models/") ? "Models" : "More");
  return Object.entries(SECTIONS)
    .map(([title, names]): [string, string[]] => [
      title,
      [
        ...names.map((name) => `${name}.md`).filter((page) => pages.includes(page)),
        ...pages.filter((page) => !named.includes(page) && sectionOf(page) === title),
      ],
    ])
    .filter(([, own]) => own.length > 0);
}

function item(page: string): DefaultTheme.SidebarItem {
  const { title = page } = outlineOf(readFileSync(inManual(page), "utf8"));
  return { text: title, link: `/${page}` };
}

export function sidebar(): DefaultTheme.SidebarItem[] {
  const readmes = startingFiles().filter((path) => path.startsWith("packages/"));
  return [
    ...sections(manualPages()).map(([text, pages]) => ({ text, items: pages.map(item) })),
    {
      text: "Packages",
      collapsed: true,
      items: readmes.map((path) => ({ text: path.split("/")[1], link: `/${pageOf(path)}` })),
    },
    {
      text: "API reference",
      collapsed: true,
      items: packageNames().map((name) => ({ text: name, link: `/${GENERATED.api}/${name}.md` })),
    },
  ];
}
