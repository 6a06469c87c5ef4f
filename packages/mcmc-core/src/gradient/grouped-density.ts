/** The constraint `normal · shared ≤ limit` on the shared parameters. */
export interface Wall {
  readonly normal: readonly number[];
  readonly limit: number;
}

/** A value for each parameter of a hierarchy. */
export interface GroupedVector {
  /** For the parameters that all groups share. */
  readonly shared: Float64Array;
  /** For each group's own parameters, group after group. */
  readonly own: Float64Array;
}

/** A smooth density over groups that are independent given their shared parameters. */
export interface GroupedDensity {
  /** Trajectories bounce off these. The groups' own parameters must be unbounded. */
  readonly walls?: readonly Wall[];
  /** Exact up to a constant. NaN counts as no density. */
  logDensity(position: GroupedVector): number;
  /**
   * Writes the gradient of the log density. An approximation costs efficiency, not correctness, as
   * long as it depends on the position alone. When `byGroup` is given, it also receives each
   * group's term of the gradient in the shared parameters, group after group.
   */
  gradient(position: GroupedVector, gradient: GroupedVector, byGroup?: Float64Array): void;
}
