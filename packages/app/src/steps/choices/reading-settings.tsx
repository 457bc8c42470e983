import type { ReadSettings, TableSetting } from "@blockplan/formats";
import { DEFAULT_MAX_SIZE } from "@blockplan/solver";
import type { VNode } from "preact";
import { SETTING_LABELS } from "../../school/app-words.ts";
import { AddField, CheckField, NumberField, optionsOf, SelectField, TextField, TicksField } from "../../ui/fields.tsx";
import type { FileReadingProps, SettingsChange } from "./file-reading.tsx";

type Marks = NonNullable<ReadSettings["marks"]>;

const ENCODINGS = Object.entries({
  "": "Found from the file",
  "windows-1252": "Western European (windows-1252)",
  macintosh: "Western European, Mac (macintosh)",
  cp850: "Western European, DOS (cp850)",
  "windows-1250": "Central European (windows-1250)",
  "windows-1257": "Baltic (windows-1257)",
  "windows-1251": "Cyrillic (windows-1251)",
  "windows-1253": "Greek (windows-1253)",
  "windows-1254": "Turkish (windows-1254)",
  "windows-1255": "Hebrew (windows-1255)",
  "windows-1256": "Arabic (windows-1256)",
  "windows-874": "Thai (windows-874)",
  gbk: "Chinese, simplified (gbk)",
  big5: "Chinese, traditional (big5)",
  shift_jis: "Japanese (shift_jis)",
  "euc-kr": "Korean (euc-kr)",
}).map(([value, label]) => ({ value, label }));

const MEANINGS = [
  { value: "request", label: "A request" },
  { value: "reserve", label: "A reserve" },
  { value: "none", label: "No choice" },
  { value: "", label: "(Remove this word)" },
];

/** What a table of choices leaves unsaid. */
export function ReadingSettings({
  source,
  reading,
  school,
  hasOwnRules,
  onChange,
  onSettings,
}: FileReadingProps & { onSettings: SettingsChange }): VNode {
  const { settings, schoolIndex = 0 } = source;
  const { kind, sheetNames, schoolNames, tables, problems } = reading;
  const control = <Key extends TableSetting>(
    key: Key,
  ): { label: string; onCommit(value: ReadSettings[Key]): void } => ({
    label: SETTING_LABELS[key],
    onCommit: (value) =>
      onSettings(`Changed “${SETTING_LABELS[key]}”`, (old) => ({
        ...old,
        ...(hasOwnRules && school && old.blocks !== undefined && { blocks: school.blocks }),
        // Another sheet has other columns.
        ...(key === "sheets" && { columns: undefined }),
        [key]: value,
      })),
  });
  const setOrder = (isRanked: boolean): void =>
    onChange(isRanked ? SETTING_LABELS.unranked : "All choices count the same", (old) => ({
      ...old,
      isRanked,
      settings: { ...old.settings, unranked: !isRanked || undefined },
    }));
  const encoding = (
    <SelectField
      {...control("encoding")}
      options={ENCODINGS}
      value={settings.encoding ?? ""}
      onCommit={(name) => control("encoding").onCommit(name || undefined)}
    />
  );
  if (kind === "table" && tables.length === 0 && sheetNames.length === 0) return encoding;
  const sheets = settings.sheets ?? tables.map(({ sheet }) => sheet);
  return (
    <>
      {schoolNames.length > 1 && (
        <SelectField
          label="The file holds several schools. Plan this one"
          options={schoolNames.map((label, index) => ({ value: String(index), label }))}
          value={String(schoolIndex)}
          onCommit={(index) => onChange("Took another school", (old) => ({ ...old, schoolIndex: Number(index) }))}
        />
      )}
      {kind === "table" && (
        <>
          <div class="panel fields">
            {sheetNames.length > 1 && (
              <SelectField
                {...control("sheets")}
                options={optionsOf(sheetNames)}
                value={sheets[0]}
                onCommit={(name) => control("sheets").onCommit([name])}
              />
            )}
            {!hasOwnRules && (
              <>
                <TextField
                  {...control("blocks")}
                  hint="How many, or their names: Mon, Wed, Fri"
                  placeholder={school && String(school.blocks.length)}
                  value={[settings.blocks ?? []].flat().join(", ")}
                  onCommit={(text) => control("blocks").onCommit(blocksOf(text))}
                />
                <NumberField
                  {...control("maxSize")}
                  hint="Each course can differ, under School"
                  min={1}
                  placeholder={String(DEFAULT_MAX_SIZE)}
                  value={settings.maxSize}
                />
              </>
            )}
            <NumberField
              {...control("take")}
              hint="Further choices become reserves"
              min={1}
              placeholder="All"
              value={settings.take}
            />
            {school && (
              <CheckField
                label={SETTING_LABELS.unranked}
                hint="Only if their order means something"
                value={school.weights?.requestRanks !== undefined}
                onCommit={setOrder}
              />
            )}
          </div>
          <details open={problems.some(({ message }) => /--mark|Several sheets/.test(message)) || undefined}>
            <summary>More ways to say how it is read</summary>
            <div class="panel stack">
              <WordMeanings marks={settings.marks ?? {}} onCommit={control("marks").onCommit} />
              {sheetNames.length > 1 && (
                <TicksField
                  {...control("sheets")}
                  label="Plan several sheets as one school"
                  among={sheetNames}
                  value={sheets}
                />
              )}
              {sheetNames.length === 0 && encoding}
            </div>
          </details>
        </>
      )}
    </>
  );
}

function WordMeanings({ marks, onCommit }: { marks: Marks; onCommit(marks: Marks): void }): VNode {
  function give(word: string, meaning: string): true {
    const entries = Object.entries({ ...marks, [word]: meaning }).filter(([, each]) => each !== "");
    onCommit(Object.fromEntries(entries) as Marks);
    return true;
  }
  return (
    <fieldset class="stack">
      <legend class="label">{SETTING_LABELS.marks}</legend>
      <div class="fields">
        {Object.entries(marks).map(([word, meaning]) => (
          <SelectField
            key={word}
            label={`“${word}” means`}
            options={MEANINGS}
            value={meaning}
            onCommit={(next) => give(word, next)}
          />
        ))}
      </div>
      <AddField label="A word, such as “maybe”" action="Give it a meaning" onAdd={(word) => give(word, "none")} />
    </fieldset>
  );
}

function blocksOf(text: string): ReadSettings["blocks"] {
  if (text === "") return undefined;
  return /^\d+$/.test(text) ? Number(text) : text.split(/[,;]/).flatMap((name) => name.trim() || []);
}
