export { drawNormalMean, drawNormalSd } from "./conjugate.ts";
export {
  collapsedGroupStep,
  drawGroupMember,
  type NormalEvidence,
  type TruncatedGroup,
} from "./truncated-group.ts";
