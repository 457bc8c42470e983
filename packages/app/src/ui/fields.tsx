import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";

export interface Option {
  value: string;
  label: string;
  /** Tells apart options of one label. */
  detail?: string;
}

interface FieldProps<Value> {
  label: string;
  /** In a table, the headers say what a field is, and only a screen reader needs its label. */
  hidesLabel?: boolean;
  hint?: string;
  placeholder?: string;
  value: Value;
  onCommit(value: Value): void;
}

export function optionsOf(values: Iterable<string>): Option[] {
  return Array.from(values, (value) => ({ value, label: value }));
}

interface Described {
  id: string;
  "aria-describedby"?: string;
}

interface FrameProps extends Pick<FieldProps<unknown>, "label" | "hidesLabel" | "hint"> {
  children(control: Described): VNode;
}

function Field({ label, hidesLabel, hint, children }: FrameProps): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={hidesLabel ? "unseen" : "label"}>
        {label}
      </label>
      {children({ id, "aria-describedby": hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

/** What is typed stays in the field until it is left. Then the field shows its value again, be it changed or refused. */
function useTyping(
  value: string,
  commit: (text: string) => void,
): { value: string; onInput(event: Event): void; onChange(event: Event): void } {
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const textOf = (event: Event): string => (event.currentTarget as HTMLInputElement).value;
  return {
    value: typed ?? value,
    onInput: (event) => setTyped(textOf(event)),
    onChange(event) {
      setTyped(undefined);
      const isLegible = !(event.currentTarget as HTMLInputElement).validity.badInput;
      if (isLegible && textOf(event).trim() !== value) commit(textOf(event).trim());
    },
  };
}

export function TextField(props: FieldProps<string> & { rows?: number }): VNode {
  const { value, onCommit, placeholder, rows } = props;
  const typing = useTyping(value, onCommit);
  return (
    <Field {...props}>
      {(control) =>
        rows ? (
          <textarea rows={rows} placeholder={placeholder} {...control} {...typing} />
        ) : (
          <input type="text" placeholder={placeholder} {...control} {...typing} />
        )
      }
    </Field>
  );
}

/** An empty field stands for the default, which the placeholder shows. */
export function NumberField(
  props: FieldProps<number | undefined> & { min?: number; allowsFractions?: boolean },
): VNode {
  const { value, onCommit, placeholder, min = 0, allowsFractions } = props;
  const typing = useTyping(String(value ?? ""), (text) => onCommit(text === "" ? undefined : Number(text)));
  return (
    <Field {...props}>
      {(control) => (
        <input
          type="number"
          min={min}
          step={allowsFractions ? "any" : 1}
          placeholder={placeholder}
          {...control}
          {...typing}
        />
      )}
    </Field>
  );
}

export function SelectField(props: FieldProps<string> & { options: readonly Option[] }): VNode {
  const { value, onCommit, options } = props;
  return (
    <Field {...props}>
      {(control) => (
        <select {...control} value={value} onChange={(event) => onCommit(event.currentTarget.value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, hidesLabel, hint, value, onCommit }: FieldProps<boolean>): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={value} onChange={() => onCommit(!value)} />
      <span class={hidesLabel ? "unseen" : undefined}>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

export function SearchField({ label, value, onCommit }: FieldProps<string>): VNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={(event) => onCommit(event.currentTarget.value)}
    />
  );
}

/** A tick for each of a few things, such as the blocks. */
export function TicksField({
  label,
  hidesLabel,
  hint,
  value,
  onCommit,
  among,
}: FieldProps<string[]> & { among: readonly string[] }): VNode {
  return (
    <fieldset class="ticks">
      <legend class={hidesLabel ? "unseen" : "label"}>{label}</legend>
      {among.map((item) => (
        <CheckField
          key={item}
          label={item}
          value={value.includes(item)}
          onCommit={(isOn) => onCommit(among.filter((each) => (each === item ? isOn : value.includes(each))))}
        />
      ))}
      {hint && <small>{hint}</small>}
    </fieldset>
  );
}

/** A name to type, and a button that adds it. */
export function AddField({
  label,
  action,
  onAdd,
}: {
  label: string;
  action: string;
  onAdd(name: string): boolean;
}): VNode {
  const [name, setName] = useState("");
  function add(event: Event): void {
    event.preventDefault();
    if (name.trim() && onAdd(name.trim())) setName("");
  }
  return (
    <form class="row" onSubmit={add}>
      <input
        type="text"
        aria-label={label}
        placeholder={label}
        value={name}
        onInput={(event) => setName(event.currentTarget.value)}
        required
      />
      <button type="submit">{action}</button>
    </form>
  );
}
