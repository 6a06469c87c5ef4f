import { noteMaker } from "@popcast/mcmc-core";
import { convergenceText } from "@popcast/report";
import type { Convergence } from "@popcast/runs";

/** The command line's own notes. */
export const note = noteMaker({
  "not-converged": {
    level: "warning",
    weight: 3,
    text: (convergence: Convergence): string => convergenceText(convergence),
  },
  "given-fit-not-converged": {
    level: "warning",
    weight: 3,
    text: ({ model, convergence }: { model: string; convergence: Convergence }): string =>
      `--${model}: ${convergenceText(convergence)}`,
  },
  "errors-left-out": {
    level: "assumption",
    weight: 3,
    text: ({ sources, command }: { sources: readonly string[]; command: string }): string => {
      const errors = sources.map((one) =>
        one === "base" ? "the base population" : "today's rates",
      );
      const remedy = command === "project" ? 'run "popcast forecast"' : "leave out --uncertainty";
      return `The intervals leave out errors in ${errors.join(" and in ")}, so they are too narrow, most of all in the first years. To include those errors, ${remedy}.`;
    },
  },
  "settings-unused": {
    level: "warning",
    weight: 2,
    text: ({ model }: { model: string }): string =>
      `The "${model}" settings of --config apply to "popcast ${model}". Run that, and give its folder to --${model}.`,
  },
});
