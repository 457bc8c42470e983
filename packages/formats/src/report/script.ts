import { code, type Html } from "../common/html.ts";

/**
 * Search and printing; the page is complete without them. This is text rather than a function's source, so that no
 * bundler can rewrite it, and it only copies elements, so that it never turns text into markup.
 */
export const SCRIPT: Html = code`
"use strict";
const MOST_RESULTS = 40;
// Letters that Unicode does not split into a base letter and an accent.
const LETTERS = { "ø": "o", "æ": "ae", "œ": "oe", "ß": "ss", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i", "ς": "σ", "’": "'" };
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const query = document.getElementById("query");
let entries;

function simplify(text) {
  return text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "").replace(/[^ -~]/g, (letter) => LETTERS[letter] ?? letter);
}

function toEntry(element) {
  const labels = all(element.matches(".course") ? "summary > b" : "h3, summary > b, summary > small", element).map((label) => label.textContent);
  return { element, text: " " + simplify(labels.join(" ")) + " " };
}

function copy({ element }, index) {
  const result = element.cloneNode(true);
  for (const inner of all("[id]", result)) inner.removeAttribute("id");
  for (const button of all("button", result)) button.remove();
  result.toggleAttribute("open", result.matches("details") && index === 0);
  return result;
}

function search() {
  entries ??= ["#teachers .teacher", "#classes .class", ".course", "#students .student"].flatMap((kind) => all(kind)).map(toEntry);
  const words = simplify(query.value).split(/\s+/).filter(Boolean);
  const count = (text, after) => words.filter((word) => text.includes(" " + word + after)).length;
  const rank = ({ text }) => count(text, " ") + count(text, "");
  const found = entries.filter(({ text }) => words.length > 0 && words.every((word) => text.includes(word)));
  const shown = found.sort((a, b) => rank(b) - rank(a)).slice(0, MOST_RESULTS);
  document.getElementById("results").replaceChildren(...shown.map(copy));
  document.getElementById("found").textContent = words.length > 0 ? describe(found.length) : "";
}

function describe(matches) {
  if (matches === 0) return "Nothing matches.";
  if (matches <= MOST_RESULTS) return matches === 1 ? "1 match" : matches + " matches";
  return "The first " + MOST_RESULTS + " of " + matches.toLocaleString("en") + " matches. Type more to narrow them.";
}

function reveal(event) {
  const link = event.target.closest("a");
  const target = link && document.getElementById(link.hash.slice(1));
  for (let fold = target; (fold = fold?.closest("details")); fold = fold.parentElement) fold.open = true;
  if (target?.id === "find") setTimeout(() => query.focus());
}

function printAlone(part) {
  part.classList.add("alone");
  print();
}

function unfoldForPrint() {
  const alone = document.querySelector(".alone");
  const folds = alone ? all("details:not([open])", alone) : all("details:not([open], .roll)");
  for (const fold of folds) fold.open = true;
  addEventListener("afterprint", () => {
    for (const fold of folds) fold.open = false;
    alone?.classList.remove("alone");
  }, { once: true });
}

for (const control of all("[hidden]")) control.hidden = false;
for (const button of all("section button")) button.addEventListener("click", () => printAlone(button.closest(".teacher, section")));
query.addEventListener("input", search);
addEventListener("click", reveal);
addEventListener("beforeprint", unfoldForPrint);
`;
