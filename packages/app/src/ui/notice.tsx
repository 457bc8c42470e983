import { formatNumber } from "@blockplan/formats";
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";

interface NoticeProps {
  tone: "problem" | "warning" | "plain";
  title: string;
  lines?: readonly ComponentChildren[];
  children?: ComponentChildren;
}

export function Notice({ tone, title, lines = [], children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === "problem" ? "alert" : undefined}>
      <b>{title}</b>
      {lines.length > 0 && <ShortList items={lines} most={4} />}
      {children}
    </div>
  );
}

/** The first few items of a list, and a button for more. */
export function ShortList({
  items,
  most,
  class: className,
}: {
  items: readonly ComponentChildren[];
  most: number;
  class?: string;
}): VNode {
  const [count, setCount] = useState(most);
  const shown = items.length === count + 1 ? items : items.slice(0, count);
  return (
    <>
      <ul class={className ?? (items.length > 1 ? "bullets" : undefined)}>
        {shown.map((item, index) => (
          <li key={index}>{item}</li>
        ))}
      </ul>
      {shown.length < items.length && (
        <button type="button" class="link" onClick={() => setCount(count + 200)}>
          Show {formatNumber(Math.min(200, items.length - count))} more
        </button>
      )}
    </>
  );
}
