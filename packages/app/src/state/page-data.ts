/** What the build, or `blockplan app`, has put into the page beside its script. */
export function pageData(id: "worker" | "examples" | "project"): string {
  return document.getElementById(id)?.textContent ?? "";
}

/** The project that `blockplan app` wrote the page with. */
export const included: { writtenAt: string; project: unknown } | undefined =
  JSON.parse(pageData("project") || "null") ?? undefined;
