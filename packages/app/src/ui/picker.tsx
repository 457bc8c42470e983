import { formatNumber } from "@blockplan/formats";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Option } from "./fields.tsx";
import { matcher } from "./matching.ts";

interface PickerProps {
  label: string;
  hint?: string;
  options: readonly Option[];
  value: readonly string[];
  onCommit(value: string[]): void;
  /** A pick replaces the one before. */
  isSingle?: boolean;
  /** The picks are numbered, and can be moved up. */
  isOrdered?: boolean;
  /** A name that is not among the options can be added. */
  allowsNew?: boolean;
}

const MOST_OFFERED = 8;

/** Picks from a list of any length: the first few are offered, and typing narrows them down. */
export function Picker({ label, hint, options, value, onCommit, isSingle, isOrdered, allowsNew }: PickerProps): VNode {
  const [query, setQuery] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const matches = matcher(query);
  const found = options.filter(
    (option) => !value.includes(option.value) && matches(`${option.label} ${option.detail ?? ""}`),
  );
  const name = query.trim();
  const isNew = allowsNew && name !== "" && !value.includes(name) && !options.some((option) => option.value === name);
  const labelOf = (picked: string): string => options.find((option) => option.value === picked)?.label ?? picked;

  // A name that is typed and not picked would be lost when the form is saved.
  useLayoutEffect(
    () => input.current?.setCustomValidity(name && "Pick from the list below, or clear this field."),
    [name],
  );

  function commit(next: string[]): void {
    onCommit(next);
    setQuery("");
    input.current?.focus();
  }
  const pick = (picked: string): void => commit(isSingle ? [picked] : [...value, picked]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    if (name && found.length > 0) pick(found[0].value);
    else if (isNew) pick(name);
  }

  return (
    <fieldset class="picker">
      <legend class="label">{label}</legend>
      <div class="picked">
        {value.map((picked, index) => (
          <span class="chip" key={picked}>
            {isOrdered && <small>{index + 1}</small>}
            <bdi>{labelOf(picked)}</bdi>
            {isOrdered && index > 0 && (
              <button
                type="button"
                aria-label={`Put ${labelOf(picked)} earlier`}
                onClick={() => commit(value.with(index, value[index - 1]).with(index - 1, picked))}
              >
                ←
              </button>
            )}
            <button
              type="button"
              aria-label={`Remove ${labelOf(picked)}`}
              onClick={() => commit(value.toSpliced(index, 1))}
            >
              ×
            </button>
          </span>
        ))}
        <input
          ref={input}
          type="text"
          aria-label={`${label}: search`}
          placeholder={allowsNew ? "Search, or type a new name" : "Search"}
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </div>
      <div class="offered">
        {found.slice(0, MOST_OFFERED).map((option) => (
          <button type="button" key={option.value} onClick={() => pick(option.value)}>
            + <bdi>{option.label}</bdi> {option.detail && <small>{option.detail}</small>}
          </button>
        ))}
        {isNew && (
          <button type="button" onClick={() => pick(name)}>
            + New: <bdi>{name}</bdi>
          </button>
        )}
        {found.length > MOST_OFFERED && <small>and {formatNumber(found.length - MOST_OFFERED)} more</small>}
        {name && found.length === 0 && !isNew && <small>Nothing matches.</small>}
      </div>
      {hint && <small>{hint}</small>}
    </fieldset>
  );
}
