import { drawsFromColumns, type Fit } from "@popcast/mcmc-core";
import type { MigrationSpec } from "./rates/specify.ts";
import shipped from "./world.generated.json" with { type: "json" };

/**
 * World-level draws from the default model fitted to the 201 countries of the UN's World
 * Population Prospects 2019 (UN DESA, CC BY 3.0 IGO). It holds no series.
 */
export function migrationWorld(): Fit<MigrationSpec> {
  const spec: MigrationSpec = JSON.parse(JSON.stringify(shipped.spec));
  return { spec, draws: drawsFromColumns(shipped.parameters) };
}
