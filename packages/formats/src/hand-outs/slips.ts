import { countOf } from "@blockplan/solver";
import { type Content, type Html, html } from "../common/html.ts";
import { describeChoice } from "../plan-view/choices.ts";
import { type ClassView, courseUnlessObvious } from "../plan-view/classes.ts";
import { listOpenings } from "../plan-view/openings.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { describeStaffing } from "../plan-view/staffing.ts";
import { describeOtherBlocks, type TermView } from "../plan-view/terms.ts";
import { formatBlocks } from "../plan-view/wording.ts";
import { dateline, handOutPage } from "./page.ts";
import { tellChanges, tellWhy } from "./slip-wording.ts";

/** A slip for each student, by form and name. Each is handed to its student, so it says nothing of any other. */
export function writeSlips(view: PlanView, date: string): Promise<string> {
  const footer = dateline(view, date);
  const slips = view.students.map((student) => slip(view, student, footer));
  // Every browser keeps a block whole on a page, but not every one a row of a grid.
  const pairs = Array.from(
    { length: Math.ceil(slips.length / 2) },
    (_, pair) => html`<div class="pair">${slips[2 * pair]}${slips[2 * pair + 1]}</div>`,
  );
  const help = `${countOf(slips.length, "slip")}, by form and name. Print on one side of A4 or Letter, and cut along the dashed lines.`;
  return handOutPage(view, "slips", help, pairs);
}

function slip(view: PlanView, entry: StudentView, footer: Html): Html {
  const { student, label, outcome, unmet, moves } = entry;
  const particulars = [student.form, student.id !== label && student.id].filter(Boolean).join(" · ");
  const missed = unmet.map(
    (request) => html`<p><b>You did not get ${request.course}.</b> ${tellWhy(entry, request)}</p>`,
  );
  return html`<article class="slip"><h2><bdi>${label}</bdi> <small>${particulars}</small></h2>${[
    outcome === "choseNothing" && html`<p><b>We have no choices from you.</b></p>`,
    timetable(view, entry),
    moves.length > 0 && html`<p><b>Changed.</b> ${tellChanges(entry)}</p>`,
    missed,
    openings(entry),
    footer,
  ]}</article>`;
}

function timetable(view: PlanView, entry: StudentView): Content {
  if (entry.classes.length === 0) return html`<p>You have no elective class yet.</p>`;
  return view.terms.map((term) => termTimetable(view, entry, term));
}

/** A year-long class stands in every term, so that each term's list is complete. */
function termTimetable(view: PlanView, { student, classes, pinnedTo }: StudentView, term: TermView): Content {
  const start = ({ blocks }: ClassView): number => term.blocks.findIndex((block) => blocks.includes(block));
  const inTerm = classes.filter((open) => start(open) >= 0).sort((a, b) => start(a) - start(b));
  const rows = inTerm.map((open) => {
    const { offer, blocks, staffing } = open;
    const when = formatBlocks(blocks.filter((block) => term.blocks.includes(block)));
    const remark = [
      courseUnlessObvious(open),
      describeStaffing(staffing),
      describeOtherBlocks(view.school, blocks, term.blocks),
      pinnedTo.includes(open) ? "placed by the school" : describeChoice(view, student, offer.course),
    ]
      .filter(Boolean)
      .join(" · ");
    return html`<dt>${when}</dt><dd><b>${offer.id}</b>${remark && html` <small>${remark}</small>`}</dd>`;
  });
  return rows.length > 0 && html`${term.name && html`<h3>${term.name}</h3>`}<dl>${rows}</dl>`;
}

function openings(student: StudentView): Content {
  if (!student.openings || student.freeBlocks.length === 0) return undefined;
  const lines = listOpenings(student, ({ offer }) => offer.course);
  if (lines.length === 0) return html`<p>We have no other class to offer in your free time.</p>`;
  return html`<p><b>You could ask to join</b>, while there is room:</p>
    <dl class="openings">${lines.map(({ when, what }) => html`<dt>${when}</dt><dd>${what}</dd>`)}</dl>`;
}
