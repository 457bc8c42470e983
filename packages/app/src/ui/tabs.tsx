import type { VNode } from "preact";

interface TabsProps<Key extends string> {
  label: string;
  tabs: readonly { key: Key; title: string; isDisabled?: boolean }[];
  current: Key;
  onPick(key: Key): void;
}

export function Tabs<Key extends string>({ label, tabs, current, onPick }: TabsProps<Key>): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(({ key, title, isDisabled }) => (
        <button
          type="button"
          key={key}
          aria-current={key === current ? "page" : undefined}
          disabled={isDisabled}
          onClick={() => onPick(key)}
        >
          {title}
        </button>
      ))}
    </nav>
  );
}
