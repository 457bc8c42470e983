import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { pickedClass } from "../../state/navigation.ts";
import { settled } from "../../state/plan.ts";
import { Bar } from "../../ui/bar.tsx";
import { CLASS_TYPE, focusedClass } from "./use-moves.ts";

/** All plain values, so that a card that has not changed is not drawn again. A closed class has no size or seats. */
interface CardProps {
  id: string;
  from?: string;
  remark: string;
  size?: number;
  seats?: number;
  isPinned?: boolean;
}

/** A class that can be picked up: by dragging it, by a click, or with Enter. */
export function Card({ id, from, remark, size = 0, seats, isPinned }: CardProps): VNode {
  const card = useRef<HTMLDivElement>(null);
  const isPicked = useComputed(() => pickedClass.value?.id === id).value;
  const wantsFocus = useComputed(() => focusedClass.value === id && settled.value !== undefined).value;
  useLayoutEffect(() => {
    if (!wantsFocus) return;
    card.current?.focus();
    focusedClass.value = undefined;
  }, [wantsFocus]);

  function toggle(): void {
    pickedClass.value = isPicked ? undefined : { id, from };
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    toggle();
    requestAnimationFrame(() => pickedClass.value && document.querySelector<HTMLElement>("aside")?.focus());
  }
  function onDragStart(event: DragEvent): void {
    event.dataTransfer?.setData(CLASS_TYPE, id);
    pickedClass.value = { id, from };
  }
  return (
    <li>
      {/* biome-ignore lint/a11y/useSemanticElements: Firefox does not drag a button. */}
      <div
        ref={card}
        class="card"
        role="button"
        tabIndex={0}
        draggable
        aria-pressed={isPicked}
        onClick={toggle}
        onKeyDown={onKeyDown}
        onDragStart={onDragStart}
      >
        <b>{id}</b>
        {seats !== undefined && (
          <span class="fill">
            {size === seats && <em>full </em>}
            {size}/{seats}
          </span>
        )}
        <small>
          {isPinned && <span class="tag">pinned</span>} {remark}
        </small>
        {seats !== undefined && <Bar part={size} whole={seats} tone={size === seats ? "full" : ""} />}
      </div>
    </li>
  );
}

/** The arrow keys go from card to card: up and down in a list, and sideways to the next list that has any. */
export function moveFocus(event: KeyboardEvent): void {
  const [across, down] =
    { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
  const target = event.target as HTMLElement;
  if (across === undefined || down === undefined || !target.matches(".card")) return;
  event.preventDefault();
  const lists = [...document.querySelectorAll(".board ul:has(.card)")].map((list) => [
    ...list.querySelectorAll<HTMLElement>(".card"),
  ]);
  const own = lists.findIndex((cards) => cards.includes(target));
  const cards = lists[own + across];
  cards?.[Math.min(cards.length - 1, lists[own].indexOf(target) + down)]?.focus();
}
