import type { ComponentChildren, VNode } from "preact";

/** A file input that looks like a button. */
export function FileButton({
  onFile,
  class: className = "",
  children,
}: {
  onFile(file: File): void;
  class?: string;
  children: ComponentChildren;
}): VNode {
  function onChange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const [file] = currentTarget.files ?? [];
    if (file) onFile(file);
    // Or the same file, once mended, could not be chosen again.
    currentTarget.value = "";
  }
  return (
    <label class={`button ${className}`}>
      {children}
      <input type="file" class="unseen" onChange={onChange} />
    </label>
  );
}
