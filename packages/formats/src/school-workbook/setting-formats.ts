import type { Field, FieldKind, SheetFormat } from "./sheet-formats.ts";

export const SETTINGS: SheetFormat = {
  name: "Settings",
  fields: [
    {
      key: "setting",
      header: "Setting",
      kind: "text",
      required: true,
      help: "Leave these as they are.",
      aliases: ["Key"],
    },
    { key: "value", header: "Value", kind: "text", help: "Empty: the default." },
    { key: "meaning", header: "Meaning", kind: "text", help: "Not read." },
  ],
};

const setting = (key: string, header: string, help: string, kind: FieldKind = "number"): Field => {
  return { key, header, kind, help, aliases: [key] };
};

/**
 * Schools keep sheets called Teachers and columns called Room for themselves, and these may look just like ours. But an
 * unknown setting has always been refused, so a workbook with this one is sure to mean ours. It is not in the instance.
 */
export const STAFF_SETTING: Field = {
  key: "staff",
  header: "Staff, rooms and terms",
  kind: "flag",
  help: "Leave this at yes. Otherwise the sheets from Teachers to Course order, and the columns from Teacher pool to Patterns, are not read.",
};

export const STAFF_SETTING_ADVICE = `To have it read, add the setting "${STAFF_SETTING.header}" with the value yes to the sheet ${SETTINGS.name}.`;

/** The rows of the Settings sheet. A key with a dot is a path in the instance. */
export const SETTING_ROWS: readonly Field[] = [
  setting("name", "School name", "Shown in the results. Empty: the name of the file.", "text"),
  setting(
    "blocks",
    "Blocks",
    "Their names with ; between them, or how many. Empty: the most that a student needs.",
    "list",
  ),
  setting("maxClasses", "Max classes", "The most classes that may open in all. Empty: no limit."),
  setting(
    "lottery",
    "Lottery",
    "yes: a draw decides between students with an equal claim to a full course. Empty: no.",
    "flag",
  ),
  setting(
    "weights.fairness",
    "Fairness weight",
    "The points lost when one student misses two requests, and three times as many when they miss three. Empty: 0.",
  ),
  setting(
    "weights.requestRanks",
    "Request weights by rank",
    "The points for choice 1, choice 2 and so on, with ; between them. The last repeats. Empty it if the order of the choices means nothing.",
    "numbers",
  ),
  setting(
    "weights.reserveRanks",
    "Reserve weights by rank",
    "The same for reserve 1, reserve 2 and so on. Empty it if their order means nothing.",
    "numbers",
  ),
  setting(
    "weights.request",
    "Request weight",
    "The points for a granted request, if there are none by rank. Empty: 100.",
  ),
  setting(
    "weights.reserve",
    "Reserve weight",
    "The points for a granted reserve, if there are none by rank. Empty: 50.",
  ),
  setting("weights.class", "Class cost", "The points that an open class costs. Empty: 250."),
  setting("weights.form", "Form weight", "The points lost for each form in a class. Empty: 2."),
  setting("weights.balance", "Balance weight", "The points lost per student of difference in class size. Empty: 1."),
  setting("weights.change", "Change weight", "When re-planning, the points lost for each moved seat. Empty: 20."),
  setting("search.seconds", "Seconds", "How long one run searches."),
  setting("search.runs", "Runs", "How many runs to take the best of."),
  setting("search.seed", "Seed", "Another number gives another search."),
  STAFF_SETTING,
  setting("version", "Format version", "Leave this at 1."),
];
