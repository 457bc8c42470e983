import { type Instance, lotterySeedOf, type Weights } from "@blockplan/solver";
import type { VNode } from "preact";
import { put } from "../../school/parts.ts";
import { setRanked } from "../../school/ranks.ts";
import { editSchool } from "../../state/edits.ts";
import { refuse } from "../../state/notices.ts";
import { CheckField, NumberField, SelectField, TextField } from "../../ui/fields.tsx";
import type { PartProps } from "./school-step.tsx";

/** Each answer has its weight, where a request is worth 100. */
const QUESTIONS: { key: keyof Weights; question: string; points: string; answers: Record<string, number> }[] = [
  {
    key: "class",
    question: "A class is worth opening for",
    points: "Cost of a class",
    answers: {
      "Any student": 0,
      "2 students or more": 150,
      "3 students or more": 250,
      "5 students or more": 450,
      "8 students or more": 750,
      "12 students or more": 1150,
    },
  },
  {
    key: "fairness",
    question: "One student missing two is",
    points: "Cost of a second miss",
    answers: {
      "No worse than two missing one": 0,
      "Worse than two missing one": 50,
      "Worse than three missing one": 150,
    },
  },
  {
    key: "reserve",
    question: "A reserve is worth",
    points: "Points for a reserve",
    answers: { "A fifth of a request": 20, "Half a request": 50, "Nearly a request": 90 },
  },
  {
    key: "form",
    question: "Keeping forms together matters",
    points: "Cost of each form in a class",
    answers: { "Not at all": 0, "A little": 2, "A lot": 10 },
  },
  {
    key: "balance",
    question: "Even class sizes matter",
    points: "Cost of each seat’s difference",
    answers: { "Not at all": 0, "A little": 1, "A lot": 5 },
  },
  {
    key: "change",
    question: "Once the plan is handed out, move students",
    points: "Cost of a changed seat",
    answers: { Readily: 5, "If five moves or fewer win a request": 20, "Hardly ever": 90 },
  },
];

function setWeight<Key extends keyof NonNullable<Instance["weights"]>>(
  key: Key,
  value: NonNullable<Instance["weights"]>[Key],
): void {
  editSchool("Changed the priorities", (school) => {
    school.weights ??= {};
    put(school.weights, key, value);
  });
}

export function Priorities({ variant: { school }, resolved: { weights } }: PartProps): VNode {
  const { requestRanks, reserveRanks } = school.weights ?? {};
  const scale = weights.request / 100;
  return (
    <>
      <h2>Priorities</h2>
      <p class="muted">
        Among the plans that keep the rules, blockplan looks for the one with the most points. These answers set them.
      </p>
      <div class="panel priorities">
        <CheckField
          label="An earlier choice counts for more than a later one"
          value={requestRanks !== undefined}
          onCommit={(isOn) => editSchool("Changed the priorities", (draft) => setRanked(draft, isOn))}
        />
        {requestRanks ? (
          <RanksField label="Points for the 1st, 2nd, … request" of="requestRanks" value={requestRanks} />
        ) : (
          <NumberField
            label="Points for a request"
            allowsFractions
            value={weights.request}
            onCommit={(points) => setWeight("request", points)}
          />
        )}
        {reserveRanks && (
          <>
            <p>An earlier reserve counts for more, too.</p>
            <RanksField label="Points for the 1st, 2nd, … reserve" of="reserveRanks" value={reserveRanks} />
          </>
        )}
        <CheckField
          label="A lottery decides between equal claims"
          hint="Choose its number before you look at any result, and keep it."
          value={school.lottery ?? false}
          onCommit={(isOn) => editSchool("Changed the lottery", (draft) => put(draft, "lottery", isOn))}
        />
        <NumberField
          label="Number of the draw"
          value={lotterySeedOf(school)}
          onCommit={(seed) =>
            editSchool("Changed the lottery", (draft) => {
              draft.search ??= {};
              put(draft.search, "seed", seed);
            })
          }
        />
        {QUESTIONS.filter(({ key }) => key !== "reserve" || !reserveRanks).map(({ key, question, points, answers }) => {
          const options = Object.entries(answers).map(([label, weight]) => ({ value: String(scale * weight), label }));
          const value = String(weights[key]);
          return [
            <SelectField
              key={question}
              label={question}
              options={
                options.some((option) => option.value === value)
                  ? options
                  : [...options, { value, label: "As the points say" }]
              }
              value={value}
              onCommit={(picked) => setWeight(key, Number(picked))}
            />,
            <NumberField
              key={points}
              label={points}
              allowsFractions
              value={weights[key]}
              onCommit={(weight) => setWeight(key, weight)}
            />,
          ];
        })}
      </div>
    </>
  );
}

function RanksField({
  label,
  of,
  value,
}: {
  label: string;
  of: "requestRanks" | "reserveRanks";
  value: number[];
}): VNode {
  function commit(text: string): void {
    const points = text
      .split(/[,;]\s|[;\s]+/)
      .filter(Boolean)
      .map(Number);
    if (points.some(Number.isNaN))
      refuse("That change was not made", `${label}: Give numbers with a space between them, such as 120, 110, 100.`);
    else setWeight(of, points.length > 0 ? points : undefined);
  }
  return <TextField label={label} value={value.join(", ")} onCommit={commit} />;
}
