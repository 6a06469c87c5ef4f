import { drawsFromColumns, type Fit } from "@popcast/mcmc-core";
import type { E0Spec } from "./spec.ts";
import shipped from "./world.generated.json" with { type: "json" };

/**
 * World-level draws and the gap regression from a fit with the default constants to the UN's World
 * Population Prospects 2019 (UN DESA, CC BY 3.0 IGO). Each call returns a fresh copy.
 */
export function e0World(): Fit<E0Spec> {
  return {
    spec: JSON.parse(JSON.stringify(shipped.spec)),
    draws: drawsFromColumns(shipped.parameters),
  };
}
