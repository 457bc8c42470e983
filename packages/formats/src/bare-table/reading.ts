import type { Mark } from "../choices/marks.ts";
import type { ColumnRole, ReadSettings } from "../choices/settings.ts";
import type { Layout } from "./header-row.ts";
import type { Profile } from "./profile.ts";

export type Roles = Partial<Record<ColumnRole, Profile[]>>;

/** What words mean in one table, by their folded text. */
export type Marks = ReadonlyMap<string, Mark>;

/** What the readings of one table start from. */
export interface Clues {
  layout: Layout;
  /** The user's roles and marks, which are final. */
  given: Roles;
  marks: Marks;
  /** The columns that the user gave no role. */
  free: Profile[];
}

/** One way to understand a table as a whole. */
export interface Reading {
  layout: Layout;
  roles: Roles;
  score: number;
  /** The meanings that were worked out for words in its cells. */
  marks?: Marks;
  /** What is assumed in taking it, and what the user should check. */
  assumption?: string;
  doubt?: string;
  /** The columns that it leaves out, though they look like choices. */
  doubtful?: Profile[];
  /** Why it cannot be taken without the user's word, and the marks that would settle it. */
  question?: { text: string; answers: ReadSettings["marks"][] };
}
