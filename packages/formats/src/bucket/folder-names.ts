/** Leaves room for a counter within the 255 bytes of a file name, at up to 4 bytes a character. */
const LONGEST = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i;
const RESULT_FILE = /^(plan\.json|plan\.xlsx|report\.html|status\.json)$/i;

/**
 * Gives each school of an upload a folder name: one path segment that is safe on every file system and in S3, and
 * that differs from all earlier ones even where letter case is ignored.
 *
 * @example
 * const folderOf = folderNames();
 * folderOf("../Nordby"); // "Nordby"
 * folderOf("NORDBY"); // "NORDBY-2"
 */
export function folderNames(): (schoolName: string) => string {
  const taken = new Set<string>();
  const caseless = (name: string): string => name.toLowerCase().toUpperCase().normalize("NFD");
  return (schoolName) => {
    const base = safeSegment(schoolName);
    let folder = base;
    for (let count = 2; taken.has(caseless(folder)); count++) folder = `${base}-${count}`;
    taken.add(caseless(folder));
    return folder;
  };
}

function safeSegment(name: string): string {
  const allowed = name
    .normalize("NFC")
    .replace(/[^\p{L}\p{M}\p{N} _.,()&+'-]+|\.{2,}/gu, "-")
    .replace(/^[ .-]+/, "");
  const segment = [...allowed.slice(0, 2 * LONGEST)]
    .slice(0, LONGEST)
    .join("")
    .replace(/[ .-]+$/, "");
  return WINDOWS_DEVICE.test(segment) || RESULT_FILE.test(segment) ? `_${segment}` : segment || "school";
}
