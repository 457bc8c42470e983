import { html } from "../common/html.ts";
import { seatsLeftTo } from "../plan-view/classes.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { compareText, formatNumber } from "../plan-view/wording.ts";
import { fold, percent, row, type Section, table } from "./parts.ts";

interface CourseDemand {
  course: string;
  demand: number;
  unmet: number;
  seats: number;
}

/** A table with a bar in each row, so that the chart is as readable to a screen reader as to the eye. */
export function demandSection(view: PlanView): Section | undefined {
  const courses = demandByCourse(view);
  if (courses.length === 0) return undefined;
  const scale = Math.max(...courses.map(({ demand, seats }) => Math.max(demand, seats)));
  const rows = courses.map(({ course, demand, unmet, seats }) => {
    const granted = percent((demand - unmet) / scale);
    const chart = html`<svg class="demand" aria-hidden="true">
      <rect class="granted" width="${granted}" height="9"/>
      <rect class="unmet" x="${granted}" width="${percent(unmet / scale)}" height="9"/>
      <rect class="seats" y="11" width="${percent(seats / scale)}" height="5"/></svg>`;
    return row(course, chart, ...[demand, unmet, seats].map(formatNumber));
  });
  const isShared = view.lessons.some(({ classes }) => classes.length > 1);
  const headers = ["Course", "Demand and seats", "Asked", "Unmet", "Seats"];
  return {
    id: "demand",
    title: "Demand against seats",
    tab: "Demand",
    intro: html`Courses with the most unmet requests come first.${isShared && " The free seats of a combined lesson show under each of its courses."} <span class="legend">
      <span class="granted">Granted</span> <span class="unmet">Unmet</span> <span class="seats">Seats opened</span></span>`,
    body: html`<div class="panel">${fold(rows, 16, (some) => table("numbers chart", headers, some))}</div>`,
  };
}

function demandByCourse({ school, plan, classes }: PlanView): CourseDemand[] {
  const courses = new Map(school.courses.map(({ id, demand }) => [id, { course: id, demand, unmet: 0, seats: 0 }]));
  for (const { course } of plan.unmet) (courses.get(course) as CourseDemand).unmet += 1;
  for (const open of classes) (courses.get(open.offer.course) as CourseDemand).seats += seatsLeftTo(open);
  return [...courses.values()]
    .filter(({ demand, seats }) => demand + seats > 0)
    .sort((a, b) => b.unmet - a.unmet || b.demand - a.demand || compareText(a.course, b.course));
}
