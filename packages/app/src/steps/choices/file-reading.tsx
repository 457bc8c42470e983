import { capitalise, type ReadSettings, type RivalReading } from "@blockplan/formats";
import type { Instance } from "@blockplan/solver";
import type { VNode } from "preact";
import { describeProblem } from "../../school/app-words.ts";
import { Notice } from "../../ui/notice.tsx";
import type { Reading, Source } from "../../worker/reading.ts";
import { ReadingSettings } from "./reading-settings.tsx";
import { RolesTable } from "./roles-table.tsx";

export interface FileReadingProps {
  source: Source;
  reading: Omit<Reading, "school">;
  /** The school as it stands, if the file could be read. */
  school?: Instance;
  /** Its blocks and seats are then the school's, and not the file's. */
  hasOwnRules?: boolean;
  onChange(label: string, change: (source: Source) => Source): void;
}

export type SettingsChange = (label: string, change: (settings: ReadSettings) => ReadSettings) => void;

/** A file as it is understood, or why it is not, with all that can change that. */
export function FileReading(props: FileReadingProps): VNode {
  const { problems, rivals, tables, kind } = props.reading;
  const onSettings: SettingsChange = (label, change) =>
    props.onChange(label, (source) => ({ ...source, settings: change(source.settings) }));
  // The reader offers each rival with its flags, and here it has a button.
  const causes = problems.filter(({ message }) => !rivals.some(({ flags }) => message.endsWith(flags)));
  const offers = rivals.map((rival) => <Offer key={rival.flags} rival={rival} onSettings={onSettings} />);
  return (
    <>
      {problems.length > 0 && (
        <Notice tone="problem" title="It cannot be read as it is" lines={causes.map(describeProblem)}>
          {offers}
        </Notice>
      )}
      {tables.map((table) => (
        <RolesTable
          key={table.sheet}
          table={table}
          isRead={problems.length === 0}
          onSettings={kind === "table" ? onSettings : undefined}
        />
      ))}
      <ReadingSettings {...props} onSettings={onSettings} />
      {problems.length === 0 && offers.length > 0 && (
        <details>
          <summary>Other ways to read this table</summary>
          {offers}
        </details>
      )}
    </>
  );
}

function Offer({
  rival: { description, settings },
  onSettings,
}: {
  rival: RivalReading;
  onSettings: SettingsChange;
}): VNode {
  const marks = Object.entries(settings.marks ?? {}).map(
    ([word, meaning]) => ` “${word}” is ${meaning === "none" ? "no choice" : `a ${meaning}`}.`,
  );
  return (
    <div class="offer">
      <button type="button" onClick={() => onSettings("Took another reading", () => settings)}>
        Read it this way
      </button>
      <p>
        {capitalise(description)}.{marks}
      </p>
    </div>
  );
}
