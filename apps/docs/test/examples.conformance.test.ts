import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { conformance, referencePath } from "@popcast/testing";
import { beforeAll, test } from "vitest";
import { newFolder } from "../../cli/test/popcast.ts";
import { checkCommand, needsUnData, PAGES, shellFor } from "./examples.ts";

for (const page of PAGES.filter(({ commands }) => commands.some(needsUnData))) {
  conformance(`the examples of ${page.page} that use the UN's data`, () => {
    let shell;
    beforeAll(() => {
      const cache = newFolder();
      symlinkSync(referencePath("data/wpp2019"), join(cache, "wpp2019"));
      shell = shellFor(page, cache);
    });
    test.each(page.commands.filter(needsUnData))(
      "%s",
      (command) => void checkCommand(shell, command),
    );
  });
}
