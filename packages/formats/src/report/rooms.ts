import { countOf } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { lessonsIn, type RoomView, roomsIn } from "../plan-view/timetables.ts";
import { fillBar, fillFigure, fold, lessonLinks, type Section } from "./parts.ts";
import { type Cell, timetable } from "./timetable.ts";

const KINDS_IN_VIEW = 4;

export function roomSection(view: PlanView): Section | undefined {
  if (view.rooms.length === 0) return undefined;
  const entries = view.rooms.map((room) => roomEntry(view, room));
  return {
    id: "rooms",
    title: "Rooms",
    tab: "Rooms",
    intro: "For each kind of room and each block: the rooms in use, out of those that the school has.",
    body: html`<div class="panel">${fold(entries, KINDS_IN_VIEW, (some) => html`${some}`)}</div>`,
  };
}

function roomEntry(view: PlanView, entry: RoomView): Html {
  return html`<div class="room"><div class="title"><h3><bdi>${entry.room.id}</bdi></h3>
    <small>${countOf(entry.lessons.length, "class")}</small></div>
    ${timetable(view, (block) => roomCell(entry, block))}</div>`;
}

function roomCell({ room, lessons }: RoomView, block: string): Cell {
  const count = roomsIn(block, room);
  if (count === 0) return { state: "unavailable", content: "Unavailable" };
  const held = lessonsIn(block, lessons);
  const names = held.map((lesson) => html`<p>${lessonLinks(lesson)}</p>`);
  return {
    state: held.length > 0 ? "taken" : "free",
    content: [fillFigure(held.length, count), fillBar(held.length, count), names],
  };
}
