export { BadInputError } from "./bad-input.ts";
export { advanceChain, type Chain, startChains } from "./chains/chain.ts";
export {
  CONVERGENCE_RULE,
  nextCheck,
  type ParameterSummary,
  summariseDraws,
} from "./chains/convergence.ts";
export {
  collectDraws,
  type Draws,
  drawsFromColumns,
  drawsOf,
  parameterLabel,
  selectDraws,
  spacedIndex,
} from "./chains/draws.ts";
export { type Plan, planRun, type SampleOptions } from "./chains/plan.ts";
export { sample, sampleWithVerdict } from "./chains/sample.ts";
export type { Clock, Parameter, Sampler, Schedule } from "./chains/sampler.ts";
export { type Verdict, verdictOf } from "./chains/verdict.ts";
export {
  checkChoice,
  checkCount,
  checkFields,
  checkList,
  checkNumber,
  checkNumbers,
} from "./checks.ts";
export { essBulk, essTail } from "./diagnostics/effective-size.ts";
export type { ChainValues } from "./diagnostics/prepare.ts";
export {
  type RafteryLewisOptions,
  type RunLength,
  rafteryLewis,
} from "./diagnostics/raftery-lewis.ts";
export { rhat } from "./diagnostics/rhat.ts";
export { naiveStandardError, timeSeriesStandardError } from "./diagnostics/standard-errors.ts";
export { fastExp } from "./fast-exp.ts";
export type { GroupedDensity, GroupedVector, Wall } from "./gradient/grouped-density.ts";
export { hamiltonianStep } from "./gradient/hamiltonian.ts";
export { createHamiltonian, type Hamiltonian, type HamiltonianOptions } from "./gradient/tuning.ts";
export type {
  Fit,
  FitLocationOptions,
  ForecastOptions,
  HierarchicalModel,
  JudgedFit,
  Specification,
} from "./hierarchy.ts";
export { checkForecast } from "./hierarchy.ts";
export {
  checkJointDistribution,
  type JointComparison,
  type JointModel,
  type JointTestOptions,
} from "./joint-test/joint-distribution.ts";
export { type Kernel, kernelMaker } from "./kernel.ts";
export { listSome } from "./list-some.ts";
export { drawNormalMean, drawNormalSd } from "./moves/conjugate.ts";
export type { TruncatedGroup } from "./moves/group.ts";
export {
  collapsedGroupStep,
  drawGroupMember,
  type NormalEvidence,
} from "./moves/truncated-group.ts";
export {
  distinctNotes,
  type Note,
  type Noted,
  type NoteFigure,
  type NoteKind,
  type NoteMaker,
  type NoteWeight,
  noteKey,
  noteMaker,
  noteTexts,
  remarksOf,
} from "./notes.ts";
export { exponential, gamma, normal, studentT, uniform } from "./random/draws.ts";
export { logNormalMass, normalCdf, normalQuantile } from "./random/normal-distribution.ts";
export { type Random, type RandomState, randomStream, restoreStream } from "./random/stream.ts";
export { truncatedGamma, truncatedNormal, truncatedStudentT } from "./random/truncated.ts";
export { acceptanceProbability, accepts } from "./samplers/accept.ts";
export { type GibbsOptions, gibbs } from "./samplers/gibbs.ts";
export { type MetropolisOptions, type MetropolisState, metropolis } from "./samplers/metropolis.ts";
export { adaptProposal, createProposal, type Proposal, propose } from "./samplers/proposal.ts";
export { type RejectionOptions, rejectionSample } from "./samplers/rejection.ts";
export { type SliceOptions, sliceStep } from "./samplers/slice.ts";
export { mean, sum, variance } from "./summary/moments.ts";
export { quantiles, type Summary, summarise } from "./summary/quantiles.ts";
export {
  createTrajectories,
  fixedTrajectories,
  summariseTrajectories,
  type Trajectories,
  type TrajectoryShape,
  valuesAt,
} from "./trajectories.ts";
