export {
  checkJointDistribution,
  type JointComparison,
  type JointModel,
  type JointTestOptions,
} from "./joint-distribution.ts";
