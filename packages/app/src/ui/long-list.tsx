import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

interface LongListProps<Item> {
  label: string;
  items: readonly Item[];
  /** The place of the picked item, or -1. */
  picked: number;
  onPick(item: Item): void;
  children(item: Item): ComponentChildren;
}

const ROW_HEIGHT = 48;
const SPARE_ROWS = 8;

/** A list to pick one item from, by mouse or by arrow keys. Only the rows in view exist, so its length does not matter. */
export function LongList<Item>({ label, items, picked, onPick, children }: LongListProps<Item>): VNode {
  const list = useRef<HTMLDivElement>(null);
  const prefix = useId();
  const [topRow, setTopRow] = useState(0);
  const inView = Math.ceil(screen.height / ROW_HEIGHT);
  const first = Math.max(0, Math.min(topRow, items.length - inView) - SPARE_ROWS);
  const rows = items.slice(first, first + inView + 2 * SPARE_ROWS);

  useLayoutEffect(() => {
    const element = list.current;
    if (!element || picked < 0) return;
    const top = picked * ROW_HEIGHT;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight));
  }, [picked]);

  function onKeyDown(event: KeyboardEvent): void {
    const page = Math.floor((list.current?.clientHeight ?? 0) / ROW_HEIGHT);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    if (!(event.key in steps) || items.length === 0) return;
    event.preventDefault();
    onPick(items[Math.max(0, Math.min(items.length - 1, picked + steps[event.key]))]);
  }

  return (
    <div
      ref={list}
      class="long-list"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={picked >= first && picked < first + rows.length ? `${prefix}-${picked}` : undefined}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: `${items.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {rows.map((item, offset) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: The list has the focus, and takes the keys.
          <div
            key={first + offset}
            id={`${prefix}-${first + offset}`}
            role="option"
            aria-selected={first + offset === picked}
            aria-posinset={first + offset + 1}
            aria-setsize={items.length}
            style={{ height: `${ROW_HEIGHT}px` }}
            onClick={() => onPick(item)}
          >
            {children(item)}
          </div>
        ))}
      </div>
    </div>
  );
}
