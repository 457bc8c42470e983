import type { FunctionComponent, VNode } from "preact";
import { type Step, step } from "../state/navigation.ts";
import { status } from "../state/notices.ts";
import { canPlan, makePlan, search, stopSearch } from "../state/search.ts";
import { work, working } from "../state/work.ts";
import { BoardStep } from "../steps/board/board-step.tsx";
import { ChoicesStep } from "../steps/choices/choices-step.tsx";
import { ClashesStep } from "../steps/clashes/clashes-step.tsx";
import { LateChangesStep } from "../steps/late-changes/late-changes-step.tsx";
import { PublishStep } from "../steps/publish/publish-step.tsx";
import { SchoolStep } from "../steps/school/school-step.tsx";
import { StudentsStep } from "../steps/students/students-step.tsx";
import { VariantsStep } from "../steps/variants/variants-step.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { Header } from "./header.tsx";
import { Messages, StatusLine } from "./messages.tsx";
import { StartPage } from "./start-page.tsx";

const STEPS: { key: Step; title: string; needs?: "school" | "plan"; Page: FunctionComponent }[] = [
  { key: "choices", title: "Choices", Page: ChoicesStep },
  { key: "school", title: "School", needs: "school", Page: SchoolStep },
  { key: "board", title: "Board", needs: "school", Page: BoardStep },
  { key: "students", title: "Students", needs: "plan", Page: StudentsStep },
  { key: "clashes", title: "Clashes", needs: "plan", Page: ClashesStep },
  { key: "variants", title: "Variants", needs: "plan", Page: VariantsStep },
  { key: "late-changes", title: "Late changes", needs: "plan", Page: LateChangesStep },
  { key: "publish", title: "Publish", needs: "plan", Page: PublishStep },
];

export function App(): VNode {
  return (
    <>
      <Header />
      {work.value ? <Steps key={work.value.id} /> : <StartPage />}
      <StatusLine />
    </>
  );
}

function Steps(): VNode {
  const has = { school: canPlan.value, plan: canPlan.value && working.value?.plan !== undefined };
  const tabs = STEPS.map((each) => ({
    ...each,
    isDisabled:
      (each.needs !== undefined && !has[each.needs]) || (each.key === "publish" && search.value !== undefined),
  }));
  // Undo can take away what a step needs.
  const { key, Page } = tabs.find((tab) => tab.key === step.value && !tab.isDisabled) ?? tabs[has.school ? 2 : 0];
  return (
    <>
      <section class="steps" aria-label="Steps and search">
        <Tabs label="Steps" tabs={tabs} current={key} onPick={goTo} />
        {has.school && <PlanButtons hasPlan={has.plan} />}
      </section>
      <main key={key}>
        <Messages />
        <Page />
      </main>
    </>
  );
}

function goTo(picked: Step): void {
  step.value = picked;
  status.value = undefined;
}

function PlanButtons({ hasPlan }: { hasPlan: boolean }): VNode {
  const running = search.value;
  const isFixed = hasPlan && working.value?.published?.keepsBlocks;
  return (
    <div class="row">
      {running && (
        <span class="searching">
          Searching for up to {running.seconds} seconds
          <span class="bar" aria-hidden="true">
            <span style={{ animationDuration: `${running.seconds}s` }} />
          </span>
        </span>
      )}
      {isFixed && !running && (
        <button type="button" class="link" title="Change this under Late changes" onClick={() => goTo("late-changes")}>
          Handed out: classes stay where they are
        </button>
      )}
      {hasPlan && !isFixed && !running && (
        <>
          <button
            type="button"
            class="quiet"
            title="Keep your pins, and forget the rest of this plan"
            onClick={() => makePlan("afresh")}
          >
            Start afresh
          </button>
          <button
            type="button"
            class="quiet"
            title="Go on from this plan, for longer than usual"
            onClick={() => makePlan("longer")}
          >
            Search longer
          </button>
        </>
      )}
      <button type="button" key="main" class="primary" onClick={running ? stopSearch : () => makePlan()}>
        {running
          ? running.isStopping
            ? "Stopping…"
            : "Stop and keep the best"
          : hasPlan
            ? "Re-plan"
            : "Make the plan"}
      </button>
    </div>
  );
}
