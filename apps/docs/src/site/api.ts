import { join } from "node:path";
import { Application, Converter, ReflectionKind, type TypeDocOptions } from "typedoc";
import { load, type PluginOptions } from "typedoc-plugin-markdown";
import { GENERATED, inManual, packageNames, ROOT } from "./paths.ts";

/** Writes a page for each package, from the declarations and comments of its exports. */
export async function writeApiPages(): Promise<void> {
  const options: TypeDocOptions & PluginOptions = {
    name: "API reference",
    entryPoints: packageNames().map((name) =>
      join(ROOT, "packages", name, "src/index.ts").replaceAll("\\", "/"),
    ),
    tsconfig: inManual("src/site/tsconfig.api.json"),
    plugin: [load],
    out: inManual(GENERATED.api),
    readme: "none",
    router: "module",
    entryFileName: "index",
    groupOrder: ["Functions", "Variables", "Classes", "*"],
    skipErrorChecking: true,
    disableSources: true,
    excludeInternal: true,
    excludeExternals: true,
    logLevel: "Error",
    hidePageHeader: true,
    hideBreadcrumbs: true,
    sanitizeComments: true,
    useCodeBlocks: true,
    parametersFormat: "table",
    interfacePropertiesFormat: "table",
    classPropertiesFormat: "table",
    typeAliasPropertiesFormat: "table",
    typeDeclarationFormat: "table",
    propertyMembersFormat: "table",
    tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true },
  };
  const app = await Application.bootstrapWithPlugins(options);
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getReflectionsByKind(ReflectionKind.Module))
      module.name = module.name.replace(/\/src$/, "");
  });
  const project = await app.convert();
  if (project) await app.generateOutputs(project);
  if (!project || app.logger.hasErrors()) throw new Error("The API reference could not be made.");
}
