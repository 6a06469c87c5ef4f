import { readFileSync } from "node:fs";
import { join } from "node:path";
import { conformance, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { startMirror } from "./mirror.ts";
import { newPath, popcast, run } from "./popcast.ts";

conformance("popcast data fetch wpp2019", () => {
  test("the download has all that a projection needs, and then serves offline", async () => {
    const published = referencePath("data/wpp2019");
    const mirror = await startMirror((name) => readFileSync(join(published, name)));
    const env = { POPCAST_MIRROR: mirror.url, POPCAST_CACHE_DIR: newPath("cache") };
    expect(await popcast(["data", "fetch", "wpp2019"], env)).toMatchObject({
      code: 0,
      stdout: `${join(env.POPCAST_CACHE_DIR, "wpp2019")}\n`,
    });
    const downloads = mirror.requests.length;
    const args = ["project", "Sweden", "--trajectories", 50, "--data"];
    const [cached, direct] = await Promise.all([
      run([...args, "wpp2019"], env),
      run([...args, published]),
    ]);
    expect(cached.text("forecast.csv")).toBe(direct.text("forecast.csv"));
    expect(mirror.requests).toHaveLength(downloads);
  });
});
