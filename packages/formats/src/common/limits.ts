const MEGABYTE = 1024 * 1024;

/** The largest upload that is read. `bytes` also holds for each file in a zip. */
export const UPLOAD_LIMITS = {
  bytes: 20 * MEGABYTE,
  unzippedBytes: 200 * MEGABYTE,
  schools: 500,
} as const;

/** The largest table that is read. The rows have room for the largest school at one request a row. */
export const TABLE_LIMITS = {
  rows: 2_000_000,
  columns: 16_384,
  cells: 20_000_000,
  /** As in Excel. */
  charactersPerCell: 32_767,
} as const;

/** A size as people say it. Rounds up, so that a file just past a limit does not seem to be within it. */
export function megabytes(bytes: number): string {
  return `${Math.ceil((bytes / MEGABYTE) * 10) / 10} MB`;
}
