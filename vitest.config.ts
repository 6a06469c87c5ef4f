import { existsSync, readdirSync, readFileSync } from "node:fs";
import { defaultServerConditions } from "vite";
import { defineConfig } from "vitest/config";

const CONFORMANCE = "{packages/*,apps/*,tooling}/test/**/*.conformance.test.ts";

function testsOf(library: string): string[] {
  const folder = `packages/${library}/test`;
  return readdirSync(new URL(folder, import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.conformance)\.test\.ts$/.test(file))
    .map((file) => `${folder}/${file.replaceAll("\\", "/")}`);
}

/** The libraries' tests that mock a module or a global. Each needs the libraries to itself. */
const MOCKING = readdirSync(new URL("packages", import.meta.url))
  .filter((library) => existsSync(new URL(`packages/${library}/test`, import.meta.url)))
  .flatMap(testsOf)
  .filter((file) =>
    /\bvi\.(mock|doMock|resetModules|stubGlobal)\(/.test(
      readFileSync(new URL(file, import.meta.url), "utf8"),
    ),
  );
/** `npm test` passes `--mode=quick`, which leaves out the slow tests unless POPCAST_SLOW is set. */
const QUICK = process.argv.includes("--mode=quick") && !process.env.POPCAST_SLOW;

export default defineConfig({
  ssr: { resolve: { conditions: ["@popcast/source", ...defaultServerConditions] } },
  test: {
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 600_000,
    tags: [{ name: "slow", description: "Takes more than a few seconds.", skip: QUICK }],
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["{apps/*,tooling}/test/**/*.test.ts", ...MOCKING],
          exclude: [CONFORMANCE, "**/node_modules/**"],
        },
      },
      {
        extends: true,
        test: {
          name: "libraries",
          include: ["packages/*/test/**/*.test.ts"],
          exclude: [CONFORMANCE, ...MOCKING, "**/node_modules/**"],
          // Importing the libraries afresh for each file takes as long as their quick tests.
          isolate: !QUICK,
        },
      },
      { extends: true, test: { name: "conformance", include: [CONFORMANCE] } },
    ],
  },
});
