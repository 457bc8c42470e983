import { SPREADSHEET_NAMESPACE } from "./write-xml.ts";

const GENERAL_FORMAT = 0;
const TEXT_FORMAT = 49;

/** Each look, by position in the lists of fonts, fills and borders below. */
const STYLES = {
  plain: { font: 0, fill: 0, border: 0, wrap: 0 },
  prose: { font: 0, fill: 0, border: 0, wrap: 1 },
  header: { font: 1, fill: 2, border: 0, wrap: 1 },
  heading: { font: 2, fill: 0, border: 1, wrap: 0 },
  editable: { font: 0, fill: 3, border: 2, wrap: 0 },
  help: { font: 3, fill: 0, border: 0, wrap: 1 },
};
const STYLE_NAMES = Object.keys(STYLES);

export type Style = keyof typeof STYLES;

/** Every look comes in two number formats. The text format keeps "0042" and "=A1" as the planner types them. */
export function styleIndex(style: Style, asText: boolean): number {
  return 1 + 2 * STYLE_NAMES.indexOf(style) + (asText ? 1 : 0);
}

export function stylesXml(): string {
  const font = (colour: string, weight = "", size = 11): string =>
    `<font>${weight}<sz val="${size}"/><color rgb="FF${colour}"/><name val="Calibri"/></font>`;
  const fill = (pattern: string, colour?: string): string =>
    `<fill><patternFill patternType="${pattern}">${colour ? `<fgColor rgb="FF${colour}"/>` : ""}</patternFill></fill>`;
  const border = (colour: string, ...sides: string[]): string =>
    `<border>${sides.map((side) => `<${side} style="thin"><color rgb="FF${colour}"/></${side}>`).join("")}</border>`;
  const list = (name: string, items: string[]): string =>
    `<${name} count="${items.length}">${items.join("")}</${name}>`;

  const normal = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>';
  const formats = Object.values(STYLES).flatMap((style) =>
    [GENERAL_FORMAT, TEXT_FORMAT].map(
      (format) =>
        `<xf numFmtId="${format}" fontId="${style.font}" fillId="${style.fill}" borderId="${style.border}" xfId="0" ` +
        'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">' +
        `<alignment horizontal="left" vertical="top" wrapText="${style.wrap}"/></xf>`,
    ),
  );
  return [
    `<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">`,
    list("fonts", [font("000000"), font("FFFFFF", "<b/>"), font("17403C", "<b/>"), font("555555", "", 9)]),
    // Excel reserves the first two fills.
    list("fills", [fill("none"), fill("gray125"), fill("solid", "17403C"), fill("solid", "FFF8D6")]),
    list("borders", ["<border/>", border("17403C", "bottom"), border("E3D9A6", "left", "right", "top", "bottom")]),
    list("cellStyleXfs", [normal]),
    list("cellXfs", [normal, ...formats]),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ].join("");
}
