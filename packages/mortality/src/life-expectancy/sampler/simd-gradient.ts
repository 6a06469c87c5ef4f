import type { Hierarchy } from "./hierarchy.ts";
import { LOGISTIC_SPREAD } from "./interval.ts";
import type { LocationGradient } from "./location-gradient.ts";
import * as layout from "./simd-layout.ts";
import { layOut } from "./simd-memory.ts";

/**
 * The gradient by WebAssembly SIMD, or undefined where that is not available. It only steers
 * trajectories, which are accepted by the exact density, so single precision changes no posterior.
 */
export function simdGradient(hierarchy: Hierarchy): LocationGradient | undefined {
  const { gains } = hierarchy;
  const memory = layOut(gains);
  if (!memory) return undefined;
  const { settings } = memory;
  settings.set(hierarchy.lower, layout.LOWER);
  settings.set(hierarchy.upper, layout.UPPER);
  settings[layout.LEAST_SUM] = hierarchy.leastSum;
  settings[layout.MOST_SUM] = hierarchy.mostSum;
  settings[layout.SD_PER_SCALE] = LOGISTIC_SPREAD;
  let copiedRevision: number | undefined;

  return ({ map, pins, omega }, coordinates, gradient, byLocation): void => {
    const { student: { damping = 0 } = {}, revision = 0 } = gains;
    if (revision !== copiedRevision) memory.copyGains();
    copiedRevision = revision;
    settings.set(map.means, layout.MEANS);
    settings.set(map.sds, layout.SDS);
    settings[layout.NARROW_FALL] = map.narrowFall;
    settings[layout.FALL_SHARE] = map.fallShare;
    settings[layout.END_CENTRE] = map.endCentre;
    settings[layout.END_SCALE] = map.endScale;
    settings[layout.START_SHARE] = map.startShare;
    settings[layout.START_SCALE] = map.startScale;
    settings[layout.ERROR_PRECISION] = omega ** -2;
    settings[layout.DAMPING] = damping;
    memory.coordinates.set(coordinates);
    memory.pinnedWidths.set(pins.fallWidth);
    memory.pinnedStarts.set(pins.fallStart);

    memory.loops.gradient(
      memory.blocks.byteOffset,
      memory.blocks.length / layout.BLOCK_SIZE,
      memory.coordinates.byteOffset,
      memory.pinnedWidths.byteOffset,
      memory.pinnedStarts.byteOffset,
      memory.inCoordinates.byteOffset,
      memory.inWorld.byteOffset,
      byLocation ? memory.byLocation.byteOffset : 0,
    );
    gradient.own.set(memory.inCoordinates);
    gradient.shared.set(memory.inWorld);
    byLocation?.set(memory.byLocation);
  };
}
