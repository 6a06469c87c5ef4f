import getReleasePlan from "@changesets/get-release-plan";

/** The packages that a checkout's changesets would release. Throws if a changeset is malformed. */
export async function pendingReleases(
  root: string,
): Promise<{ name: string; newVersion: string }[]> {
  const { releases } = await getReleasePlan(root);
  return releases.filter(({ type }) => type !== "none");
}
