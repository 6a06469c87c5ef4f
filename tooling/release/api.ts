/** A library's public interface as text, with every type that its signatures reach. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  type ExtractorMessage,
} from "@microsoft/api-extractor";
import type { Package } from "./workspace.ts";

/** The committed snapshot's name in each library's folder. */
export const SNAPSHOT = "api.md";

const entryPoint = ({ folder }: Package): string => join(folder, "dist/index.d.ts");

function configure(library: Package, all: readonly Package[], scratch: string): ExtractorConfig {
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(library.folder, "package.json"),
    configObject: {
      projectFolder: library.folder,
      mainEntryPointFilePath: entryPoint(library),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { strict: true, target: "ES2023", module: "NodeNext", types: [] },
          files: all.map(entryPoint),
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: "report",
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
    },
  });
}

/** The snapshot of each built library, in the order given. */
export function apiSnapshots(all: readonly Package[]): string[] {
  const scratch = mkdtempSync(join(tmpdir(), "popcast-api-"));
  try {
    const configs = all.map((library) => configure(library, all, scratch));
    const compilerState = CompilerState.create(configs[0]);
    return configs.map((config) => {
      const errors: string[] = [];
      const messageCallback = (message: ExtractorMessage): void => {
        if (message.logLevel === "error") errors.push(message.formatMessageWithLocation(undefined));
        message.handled = true;
      };
      Extractor.invoke(config, { localBuild: true, compilerState, messageCallback });
      if (errors.length > 0) throw new Error(errors.join("\n"));
      // Whether a member has a comment is no part of the interface.
      return readFileSync(join(scratch, "report.api.md"), "utf8").replace(
        /^ *\/\/ (@public)? ?(\(undocumented\))?\n/gm,
        "",
      );
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
