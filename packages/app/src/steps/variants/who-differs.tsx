import { formatNumber, type PlanView } from "@blockplan/formats";
import { countOf } from "@blockplan/solver";
import type { VNode } from "preact";
import { TableHead } from "../../ui/table-head.tsx";
import { differencesBetween } from "./differences.ts";

const MOST_DIFFERENCES = 300;

export function WhoDiffers({ views, names }: { views: [PlanView, PlanView]; names: string[] }): VNode {
  const differences = differencesBetween(...views);
  const [ahead, behind] = [1, -1].map((sign) => differences.filter(({ lead }) => Math.sign(lead) === sign).length);
  return (
    <section class="stack">
      <div>
        <h3>Who differs</h3>
        <p class="muted">
          {differences.length === 0
            ? `Every student has the same courses at the same times in ${names[0]} and in ${names[1]}.`
            : `${countOf(differences.length, "student")} in all. ${formatNumber(ahead)} get more in ${names[0]}, and ${formatNumber(behind)} in ${names[1]}.`}
          {differences.length > MOST_DIFFERENCES && ` The first ${MOST_DIFFERENCES} are listed.`}
        </p>
      </div>
      {differences.length > 0 && (
        <div class="panel">
          <table class="entries">
            <TableHead headers={["Student", ...names.map((name) => `Only in ${name}`)]} />
            <tbody>
              {differences.slice(0, MOST_DIFFERENCES).map(({ label, form, seats, lead }, index) => (
                <tr key={index}>
                  <th scope="row">
                    {label} <small>{form}</small>
                  </th>
                  {seats.map((own, side) => (
                    <td key={side}>
                      {own.join(", ")} {(side === 0 ? lead : -lead) > 0 && <span class="tag gain">gets more</span>}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
