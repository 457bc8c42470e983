import { type Html, html } from "../common/html.ts";
import { htmlPage } from "../common/html-page.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { STYLE } from "./style.ts";

/** A page that is made to be printed. Its title and `help` show on the screen only. */
export function handOutPage({ plan }: PlanView, kind: string, help: string, items: Html[]): Promise<string> {
  const title = `${plan.name}: ${kind}`;
  const body = html`<header><h1>${title}</h1><p>${help}</p></header><main>${items}</main>`;
  return htmlPage({ title, style: STYLE, body });
}

/** Tells a hand-out from that of an earlier plan. */
export function dateline({ plan }: PlanView, date: string): Html {
  return html`<p class="dateline"><bdi>${plan.name}</bdi> · ${plan.moves ? "Revised electives" : "Electives"} · ${date}</p>`;
}
