export { drawNormalMean, drawNormalSd } from "./conjugate.ts";
export type { TruncatedGroup } from "./group.ts";
export { collapsedGroupStep, drawGroupMember, type NormalEvidence } from "./truncated-group.ts";
