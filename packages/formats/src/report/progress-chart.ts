import type { RunSummary } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { formatNumber } from "../plan-view/wording.ts";

const FRAME = { width: 440, height: 230, left: 62, right: 428, top: 18, bottom: 192 };
const COLOURS = 8;
/** A search gains most in its first moments. Scaling to those would flatten all that follows. */
const OPENING_SHARE = 0.05;

/** The class that gives a run's line and its key the same colour. */
export function runColour(index: number): string {
  return `run-${index % COLOURS}`;
}

/** Each run's best score over time. `bound`, when given, is drawn as the ceiling. */
export function progressChart(runs: RunSummary[], bound?: number): Html | undefined {
  const charted = runs.filter(({ progress }) => progress.length > 0);
  if (charted.length === 0) return undefined;
  const duration = Math.max(0.01, ...charted.map(endOf));
  const highest = Math.max(bound ?? -Infinity, ...charted.map((run) => scoreAt(run, Infinity)));
  const lowest = Math.min(highest - 1, ...charted.map((run) => scoreAt(run, endOf(run) * OPENING_SHARE)));
  const floor = lowest - (highest - lowest) * 0.15;

  const x = (seconds: number): number => Math.round(FRAME.left + ((FRAME.right - FRAME.left) * seconds) / duration);
  const y = (score: number): number =>
    Math.round(FRAME.top + ((FRAME.bottom - FRAME.top) * (highest - Math.max(score, floor))) / (highest - floor));

  const scoreAxis = ticks(floor, highest).map(
    (score) => html`<path class="grid" d="M${FRAME.left} ${y(score)}H${FRAME.right}"/>
      <text x="${FRAME.left - 8}" y="${y(score) + 4}" text-anchor="end">${formatNumber(score)}</text>`,
  );
  const timeAxis = ticks(0, duration, 0.01).map(
    (seconds) =>
      html`<text x="${x(seconds)}" y="${FRAME.bottom + 16}" text-anchor="middle">${formatNumber(seconds)}</text>`,
  );
  const lines = runs.map((run, index) => {
    if (run.progress.length === 0) return undefined;
    const steps = new Set(run.progress.map(({ seconds, score }) => `H${x(seconds)}V${y(score)}`));
    const path = `M${x(run.progress[0].seconds)} ${FRAME.bottom}${[...steps].join("")}H${x(endOf(run))}`;
    return html`<path class="line ${runColour(index)}" d="${path}"><title>Seed ${run.seed}</title></path>`;
  });
  const ceiling =
    bound !== undefined &&
    html`<path class="ceiling" d="M${FRAME.left} ${y(bound)}H${FRAME.right}"/>
      <text x="${FRAME.right}" y="${y(bound) - 6}" text-anchor="end">No plan scores above ${formatNumber(bound)}</text>`;

  return html`<svg class="progress" viewBox="0 0 ${FRAME.width} ${FRAME.height}" role="img"
    aria-label="Each seed's best score over time. The table gives the final scores.">
    ${scoreAxis}${timeAxis}<path class="axis" d="M${FRAME.left} ${FRAME.bottom}H${FRAME.right}"/>${ceiling}${lines}
    <text x="${(FRAME.left + FRAME.right) / 2}" y="${FRAME.height - 4}" text-anchor="middle">Seconds</text></svg>`;
}

function endOf({ seconds, progress }: RunSummary): number {
  return Math.max(seconds, progress.at(-1)?.seconds ?? 0);
}

function scoreAt({ progress }: RunSummary, time: number): number {
  return (progress.findLast(({ seconds }) => seconds <= time) ?? progress[0]).score;
}

/** Up to six round values from `low` to `high`. */
function ticks(low: number, high: number, leastStep = 1): number[] {
  const rough = Math.max((high - low) / 5, leastStep);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}
