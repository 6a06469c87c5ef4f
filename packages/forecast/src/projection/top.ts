import type { Note } from "@popcast/mcmc-core";
import { capNotes } from "./caps.ts";
import type { Projected, Start } from "./project.ts";
import { follow, type Tracked, type Tracking, tracker } from "./tracker.ts";

/** Projects a top-level location through all its periods. */
export function trackTop(
  { inputs }: Start,
  projected: Projected,
  tracking: Tracking,
  remarks: Note[],
): Tracked {
  const stepper = projected.start();
  const recorder = tracker(stepper.state, { ...tracking, stockLag: inputs.stockLag }, remarks);
  follow(stepper, inputs.periods, [recorder]);
  const tracked = recorder.result();
  stepper.release?.();
  remarks.push(...capNotes(tracked, inputs));
  return tracked;
}
