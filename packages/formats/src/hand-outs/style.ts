import { code, type Html } from "../common/html.ts";

/** Black on white, for a school's printer. Four rows of slips fit the height of Letter, and so also that of A4. */
export const STYLE: Html = code`
* { box-sizing: border-box; margin: 0; padding: 0; }
body { color: #000; overflow-wrap: anywhere; font: 10pt/1.3 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Arial, sans-serif; }
b, small, dt, dd, th, td { unicode-bidi: isolate; }
small, dt, .dateline { color: #444; font-weight: 400; }
small { font-size: 8.5pt; }
.dateline { font-size: 8pt; }

.pair { display: flex; min-height: 62mm; margin-top: -1px; break-inside: avoid; }
.slip { display: flex; flex-direction: column; gap: 1.6mm; width: 50%; padding: 4.5mm 5mm 3.5mm; border: 1px dashed #888; }
.slip + .slip { border-left: 0; }
.slip h2 { padding-bottom: 1.2mm; font-size: 12.5pt; border-bottom: 1.5px solid #000; }
.slip h3 { margin-bottom: -1.2mm; font-size: 8pt; letter-spacing: 0.05em; text-transform: uppercase; }
.slip dd small { margin-left: 1mm; }
.slip h2 small { margin-left: 1mm; font-size: 9.5pt; }
.slip dl { display: grid; gap: 0.8mm 3mm; grid-template-columns: fit-content(35%) minmax(0, 1fr); }
.slip p, .slip .openings { font-size: 9pt; }
.slip .openings { margin-top: -1mm; row-gap: 0.2mm; }
.slip .dateline { margin-top: auto; padding-top: 1mm; font-size: 8pt; }

.class + .class { break-before: page; }
.class table { width: 100%; border-collapse: collapse; font-size: 10.5pt; }
.class h2 { margin-block: 1.5mm 0.5mm; font-size: 20pt; }
.class thead td { padding-bottom: 4mm; }
.class thead th { font-size: 8.5pt; font-weight: 600; border-bottom: 1.5px solid #000; }
.class th, .class tbody td { padding: 0.9mm 4mm 0.9mm 0; text-align: left; overflow-wrap: break-word; }
.class tbody th { max-width: 80mm; font-weight: 400; }
.class tbody tr { border-bottom: 1px solid #bbb; break-inside: avoid; }
.class tbody td { max-width: 35mm; }
.class tbody td:first-child { width: 10mm; color: #444; text-align: right; }
.class tbody td:last-child { width: 35%; }
.list table { font-size: 9.5pt; }
.list tbody tr > :nth-child(n) { width: auto; min-width: 28mm; max-width: none; vertical-align: top; }
.list .seat { display: inline-block; min-width: 30mm; margin-right: 2mm; }

@page { margin: 12mm; }
@media print { header { display: none; } main { padding: 1px 1px 0; } }
@media screen {
  body { background: #f6f5f0; }
  header { padding: 1.25rem max(1rem, (100% - 186mm) / 2); color: #fff; background: #17403c; }
  main { max-width: 186mm; margin: 1.5rem auto; }
  .slip, .class { background: #fff; }
  .class { margin-bottom: 1.5rem; padding: 10mm; border: 1px solid #dde1dc; }
  .pair, .class { content-visibility: auto; contain-intrinsic-height: auto 62mm; }
}
`;
