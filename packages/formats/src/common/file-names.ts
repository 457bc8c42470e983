/** What follows the last slash, not counting any at the end. */
export function lastSegment(path: string): string {
  return path.split("/").findLast(Boolean) ?? "";
}

/** In lower case, without the dot. */
export function extensionOf(fileName: string): string {
  return splitName(fileName).extension.toLowerCase();
}

/** The name of a file without its folders and extension, which names its school. */
export function stemOf(fileName: string): string {
  return splitName(fileName.replaceAll("\\", "/")).stem.normalize("NFC").trim() || "school";
}

/** A dot at the start of a name begins no extension. */
function splitName(path: string): { stem: string; extension: string } {
  const name = lastSegment(path);
  const dot = name === ".." ? -1 : name.lastIndexOf(".");
  return dot > 0 ? { stem: name.slice(0, dot), extension: name.slice(dot + 1) } : { stem: name, extension: "" };
}
