import type { VNode } from "preact";

/** A share as a bar. The figures always stand beside it, so it is hidden from screen readers. */
export function Bar({ part, whole, tone = "" }: { part: number; whole: number; tone?: string }): VNode {
  return (
    <span class={`bar ${tone}`} aria-hidden="true">
      <span style={{ width: `${Math.min(100, (100 * part) / Math.max(1, whole))}%` }} />
    </span>
  );
}
