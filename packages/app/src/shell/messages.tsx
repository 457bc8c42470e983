import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { refusal, status } from "../state/notices.ts";
import { saving } from "../state/storage.ts";
import { Notice } from "../ui/notice.tsx";

const STATUS_MILLISECONDS = 7_000;

export function Messages(): VNode {
  return (
    <div class="messages">
      {saving.value === "failed" && (
        <Notice tone="problem" title="This browser cannot keep your work">
          <p>It may be full, or set to store nothing. Use “Save project” before you close or reload the page.</p>
        </Notice>
      )}
      {refusal.value && (
        <Notice tone="problem" {...refusal.value}>
          <button type="button" class="dismiss" onClick={() => (refusal.value = undefined)}>
            Dismiss
          </button>
        </Notice>
      )}
    </div>
  );
}

export function StatusLine(): VNode {
  const now = status.value;
  useEffect(() => {
    const timer = setTimeout(() => (status.value = undefined), STATUS_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [now]);
  return (
    <div class="status" role="status">
      {now && <p>{now}</p>}
    </div>
  );
}
