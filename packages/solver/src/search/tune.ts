export const TUNE: Record<string, number> = JSON.parse((globalThis as any).process.env.TUNE ?? "{}");
export const STATS: Record<string, number> = {};
