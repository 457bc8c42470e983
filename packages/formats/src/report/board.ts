import { countOf } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { type ClassView, courseUnlessObvious, type PlanView } from "../plan-view/plan-view.ts";
import { formatBlocks } from "../plan-view/wording.ts";
import { bar, classAnchor, fold, type Section } from "./parts.ts";

/** A board with longer columns cannot be taken in anyway, so it shows only their tops until they are unfolded. */
const LONGEST_WHOLE_COLUMN = 30;
const CARDS_IN_FOLDED_COLUMN = 8;

export function boardSection({ board, classes }: PlanView): Section {
  const isLong = board.some((column) => column.classes.length > LONGEST_WHOLE_COLUMN);
  const columns = board.map(({ block, classes: placed }) => {
    const students = placed.reduce((sum, { students: seated }) => sum + seated.length, 0);
    const cards = placed.map((open) => card(open, block));
    return html`<div class="block">
      <h3>${formatBlocks([block])} <small>${countOf(placed.length, "class")} · ${countOf(students, "student")}</small></h3>
      ${fold(cards, isLong ? CARDS_IN_FOLDED_COLUMN : Infinity, (some) => html`<ul>${some}</ul>`)}
    </div>`;
  });
  return {
    id: "board",
    title: "Block board",
    tab: "Board",
    intro:
      classes.length > 0
        ? "The classes in a block meet at the same time. Each card shows students and seats."
        : "This plan opens no classes.",
    body: html`<div class="board">${columns}</div>`,
  };
}

function card(open: ClassView, block: string): Html {
  const { offer, students, blocks } = open;
  const fill = students.length / offer.maxSize;
  const others = blocks.filter((other) => other !== block);
  const particulars = [courseUnlessObvious(open), offer.teacher, others.length > 0 && `also in ${formatBlocks(others)}`]
    .filter(Boolean)
    .join(" · ");
  return html`<li><a class="card" href="#${classAnchor(open)}"><b>${offer.id}</b>
    <span class="fill">${fill >= 1 && html`<em>full</em> `}${students.length}/${offer.maxSize}</span>
    ${particulars && html`<small>${particulars}</small>`}
    ${bar([fill >= 1 ? "full" : "granted", fill], ["free", 1 - fill])}</a></li>`;
}
