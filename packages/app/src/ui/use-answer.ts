import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { reportFault } from "../state/notices.ts";

/**
 * The answer to a question that takes time. It is undefined until it has come, and again as soon as the question
 * changes, so that nobody acts on an old one.
 *
 * @param ask - Gives undefined while there is nothing to ask.
 */
export function useAnswer<Answer>(
  ask: () => Promise<Answer> | undefined,
  inputs: readonly unknown[],
): Answer | undefined {
  const question = useMemo(ask, inputs);
  const [answered, setAnswered] = useState<{ question: unknown; answer: Answer } | undefined>(undefined);
  useLayoutEffect(() => {
    let isCurrent = true;
    question?.then(
      (answer) => isCurrent && setAnswered({ question, answer }),
      (error) => isCurrent && reportFault(error),
    );
    return () => {
      isCurrent = false;
    };
  }, [question]);
  return answered?.question === question ? answered?.answer : undefined;
}
