import { type Kernel, kernelMaker } from "@popcast/mcmc-core";
import bytes from "./kernel.generated.json" with { type: "json" };

type Loop = (...addressesAndNumbers: number[]) => void;

type CohortPass = "useSums" | "weigh" | "move" | "die" | "count" | "dieAlike";
type BirthPass = "countWomen" | "giveBirth";

/** What assembly/index.ts exports. Arrays are passed as their addresses in the kernel's memory. */
export type Loops = Readonly<
  Record<"survive" | "arrive" | "sumRows" | CohortPass | BirthPass, Loop>
>;

/** The kernel uses none of its memory itself. */
export const createKernel: (size: number) => Kernel<Loops> | undefined = kernelMaker(bytes);
