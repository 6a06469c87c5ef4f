import type { Shelf } from "../results/shelf.ts";

/** What the program that runs a job may lend it. None of it changes a result. */
export interface JobHost {
  /** Holds the trajectories of a large family of regions until its last period, so that memory need not. */
  readonly shelf?: Shelf;
  /** Is told of progress: the places asked for have been through this many more periods between them. */
  advanced?(periods: number): void;
  /** Is told before a large family starts, which is a good time to free what the last one left. */
  beforeLargeFamily?(): void;
}
