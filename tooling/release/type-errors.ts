import { join } from "node:path";
import ts from "typescript";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  types: [],
};

/** TypeScript's own declarations, parsed once. */
const builtIn = new Map<string, ts.SourceFile | undefined>();

/** What a strict project finds wrong with one of its files and with popcast's declarations. */
export function typeErrors(project: string, file: string): string {
  const plain = ts.createCompilerHost(OPTIONS);
  const host: ts.CompilerHost = {
    ...plain,
    getCurrentDirectory: (): string => project,
    getSourceFile(name, ...rest): ts.SourceFile | undefined {
      if (name.startsWith(project)) return plain.getSourceFile(name, ...rest);
      if (!builtIn.has(name)) builtIn.set(name, plain.getSourceFile(name, ...rest));
      return builtIn.get(name);
    },
  };
  const path = join(project, file);
  const program = ts.createProgram([path], OPTIONS, host);
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName === path || fileName.includes("/node_modules/@popcast/"))
    .flatMap((source) => ts.getPreEmitDiagnostics(program, source));
  return ts.formatDiagnostics(errors, host);
}
