export type { GroupedDensity, GroupedVector, Wall } from "./grouped-density.ts";
export { hamiltonianStep } from "./hamiltonian.ts";
export { createHamiltonian, type Hamiltonian, type HamiltonianOptions } from "./tuning.ts";
