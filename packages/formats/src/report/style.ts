import { code, type Html } from "../common/html.ts";

export const STYLE: Html = code`
:root {
  --ink: #1c2a29; --muted: #566462; --line: #dde1dc; --page: #f6f5f0; --deep: #17403c; --link: #0d675e;
  --granted: #2b8f82; --unmet: #d9622b; --seats: #b3bdb9; --gutter: max(1rem, (100% - 72rem) / 2);
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 4rem; -webkit-text-size-adjust: 100%; }
body {
  margin: 0; color: var(--ink); background: var(--page); overflow-wrap: anywhere;
  font: 0.9375rem/1.45 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Arial, sans-serif;
}
h1, h2, h3, h4, p, ul, ol, dl, dd { margin: 0; padding: 0; }
h1, h2, .figures strong { font-family: "Iowan Old Style", Charter, Georgia, "Liberation Serif", serif; line-height: 1.15; }
h1 { font-size: clamp(1.75rem, 5vw, 2.6rem); margin: 0.15rem 0 0.3rem; }
h2 { font-size: 1.6rem; }
h3, h4 { font-size: 1rem; }
a { color: var(--link); text-underline-offset: 0.15em; }
b { font-weight: 600; }
small { color: var(--muted); font-size: 0.85em; font-weight: 400; }
b, small, a { unicode-bidi: isolate; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }

header, nav, main, footer { padding-inline: var(--gutter); }
header { background: var(--deep); color: #fff; padding-block: 1.75rem 1.5rem; }
header p { color: #c3dcd7; }
.eyebrow { font-size: 0.75rem; font-weight: 600; letter-spacing: 0.12em; text-transform: uppercase; }
nav {
  position: sticky; top: 0; z-index: 1; display: flex; gap: 1.3rem; overflow-x: auto;
  background: #fff; border-bottom: 1px solid var(--line);
}
nav a { padding-block: 0.75rem; color: var(--ink); white-space: nowrap; text-decoration: none; outline-offset: -2px; }
nav a:hover { box-shadow: inset 0 -2px var(--granted); }
footer { padding-block: 3rem 2rem; color: var(--muted); font-size: 0.85em; }
section { margin-top: 2.75rem; }
.title { display: flex; gap: 1rem; align-items: baseline; justify-content: space-between; margin-bottom: 0.5rem; }
button {
  flex: none; padding: 0.25rem 0.8rem; font: inherit; font-size: 0.85em; color: var(--link); cursor: pointer;
  background: none; border: 1px solid var(--seats); border-radius: 1rem;
}
button:hover, a.card:hover { background: #eaf4f1; }
.intro { margin-bottom: 0.9rem; color: var(--muted); }
.panel, .figures div, .card, #results:not(:empty) { background: #fff; border: 1px solid var(--line); border-radius: 0.5rem; }
.panel, #results:not(:empty) { padding: 0.5rem 1rem; }
.panel > h3 { margin-block: 0.5rem; }
.panel > h3 small, .block > :first-child small { display: block; }
.pair { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); align-items: start; }
summary { cursor: pointer; }
.more > summary { padding-block: 0.6rem; color: var(--link); font-weight: 600; }

.figures { display: grid; gap: 0.75rem; grid-template-columns: 2fr repeat(4, 1fr); margin-top: 1.5rem; }
.figures div { display: grid; grid-row: span 2; grid-template-rows: subgrid; gap: 0; padding: 0.9rem 1rem; }
.figures dt { font-weight: 600; }
.figures dd { color: var(--muted); }
.figures strong { display: block; margin-block: 0.2rem; color: var(--deep); font-size: 2.4rem; font-variant-numeric: lining-nums; }
.figures .nobody strong { color: #85918e; }
.figures .pressing strong { color: #b4481a; }
.figures .bar { margin-bottom: 0.35rem; height: 6px; }
.ranks { display: grid; gap: 0.6rem 1.5rem; grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr)); margin-top: 0.75rem; padding-block: 0.75rem; }
.ranks dt { font-weight: 600; }
.ranks dd { color: var(--muted); }
.ranks .bar { margin-block: 0.25rem; }
.facts { margin-top: 0.75rem; color: var(--muted); }
.notice { margin-top: 0.75rem; padding: 0.6rem 1rem; background: #fdf1d3; border-radius: 0.5rem; }
.warnings + .assumptions, #moves .panel + .panel { margin-top: 0.75rem; }
#notes li { margin: 0 0 0.4rem 1.1rem; }

#find { margin-top: 1.5rem; }
#find label { font-weight: 600; }
#find:has(#results:empty) button { display: none; }
#find .title { min-height: 1.8rem; margin-bottom: 0.3rem; align-items: end; }
#query { width: 100%; padding: 0.65rem 1rem; font: inherit; font-size: 1rem; border: 1px solid #85918e; border-radius: 0.5rem; }
#found:not(:empty) { margin-block: 0.5rem; color: var(--muted); }
.student { display: grid; gap: 0.4rem 1rem; grid-template-columns: 14rem minmax(0, 1fr); padding-block: 0.7rem; }
.student + *, .group + *, .teacher + *, .room + * { border-top: 1px solid var(--line); }
.student h3 small, .student li small { display: block; }
.student ul { display: grid; gap: 0.4rem 1rem; grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr)); list-style: none; }
.student p { grid-column: -2; padding-left: 0.7rem; border-left: 3px solid var(--seats); }
.student .missed { border-color: var(--unmet); }
.student .could-join { border-color: var(--granted); }
.opening { display: block; padding-left: 1rem; text-indent: -1rem; }

.board { display: grid; gap: 1.5rem 0.75rem; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); }
.term + .term { margin-top: 2rem; }
.term > h3 { margin-bottom: 0.5rem; color: var(--deep); font-size: 1.25rem; }
.block > :first-child { margin-bottom: 0.5rem; padding-top: 0.4rem; border-top: 3px solid var(--deep); }
.block ul { display: grid; gap: 0.35rem; list-style: none; }
.card {
  display: grid; gap: 0.15rem 0.4rem; grid-template-columns: minmax(0, 1fr) auto; height: 100%; align-content: space-between;
  padding: 0.45rem 0.6rem 0.55rem; color: inherit; font-size: 0.93em; text-decoration: none;
}
.card a, .timetable a { display: inline-block; text-indent: 0; color: inherit; text-decoration: none; }
.card a:hover, .timetable a:hover { text-decoration: underline; }
.card small, .card .bar { grid-column: 1 / -1; }
.fill { color: var(--muted); font-variant-numeric: tabular-nums; white-space: nowrap; }
.fill em { color: var(--deep); font-size: 0.8em; font-style: normal; font-weight: 700; text-transform: uppercase; }
.bar { display: block; width: 100%; height: 4px; border-radius: 3px; }
rect.granted { fill: var(--granted); }
rect.unmet { fill: var(--unmet); }
rect.seats { fill: var(--seats); }
rect.full { fill: var(--deep); }
rect.free { fill: var(--line); }

.loads { display: grid; gap: 0.35rem; grid-template-columns: repeat(auto-fill, minmax(min(13rem, 45%), 1fr)); list-style: none; }
.loads .card { display: flex; flex-wrap: wrap; justify-content: space-between; }
.teacher, .room { padding-block: 0.6rem 0.8rem; }
.teacher .title, .room .title { gap: 0.6rem; margin-bottom: 0.2rem; scroll-margin-top: 0.6rem; }
.teacher .title small, .room .title small { flex: 1 0 auto; }
.teacher :target bdi { background: #fdf1d3; }
.timetable { display: grid; gap: 0.4rem 1rem; grid-template-columns: repeat(auto-fit, minmax(min(30rem, 100%), 1fr)); font-size: 0.9em; }
.timetable > div { display: flex; flex-direction: column; }
.timetable h4 { margin-bottom: 0.15rem; color: var(--muted); font-size: 0.95em; }
.timetable ul { display: grid; flex: 1; gap: 0.25rem; grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr)); list-style: none; }
.timetable li { padding: 0.3rem 0.5rem 0.4rem; border: 1px solid var(--line); border-radius: 0.35rem; }
.timetable small { display: block; font-size: 0.9em; }
.timetable .taken { background: #eaf4f1; border-color: #a9cfc8; }
.timetable .free { color: var(--muted); }
.timetable .unavailable { color: #83330e; background: #fdf3ec; border: 1px dashed #d9a488; }
.timetable .bar { margin-block: 0.2rem 0.3rem; }
.timetable p { padding-left: 0.6rem; text-indent: -0.6rem; }
.room li > small, .room li > .fill { display: inline-block; }
.room li > .fill { float: right; }
.room .unavailable > small { display: block; }

.group > summary { display: flow-root list-item; padding-block: 0.55rem; }
.group > summary::marker { color: var(--muted); }
.group > summary small { margin-left: 0.4rem; }
.group .tags, .group .fill { float: right; margin-left: 0.5rem; }
.class ol, .names { columns: 19rem; padding: 0 0 0.75rem 1rem; list-style-position: inside; scroll-margin-top: 3rem; }
.class li, .names li { break-inside: avoid; }
.class li::marker, .names li::marker { color: var(--muted); font-size: 0.85em; }
ul.names { list-style: none; }
.group > p { margin: 0 0 0.4rem 1rem; color: var(--muted); }
.class:has(:target) > summary b { background: #fdf1d3; }
.tag { padding: 0.1rem 0.55rem; color: #394644; background: #e9ecea; border-radius: 1rem; font-size: 0.85em; white-space: nowrap; }
.tag.joined { color: #0b554d; background: #dff1ed; }
.tag.clash, .tag.left { color: #83330e; background: #fde7da; }
.tag.by-lot { color: #24477f; background: #e3ebf8; }
.tag.full { color: #694b00; background: #fdf1d3; }

table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.45rem 0.75rem 0.45rem 0; font-weight: 400; text-align: left; vertical-align: top; }
tr > :last-child { padding-right: 0; }
thead th { color: var(--muted); font-size: 0.85em; overflow-wrap: normal; }
tbody tr { border-top: 1px solid var(--line); }
.numbers td, .numbers th + th { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.cases, .moves, .chart { table-layout: fixed; }
.cases { margin-bottom: 0.4rem; }
.cases tr > :first-child { width: 28%; padding-left: 1rem; }
.follow-up th:nth-child(2):not(:last-child) { width: 26%; }
.follow-up .missed { display: block; }
.sum tbody tr:last-child > * { border-top: 2px solid var(--ink); font-weight: 700; }
.chart th:first-child { width: 24%; }
.chart th:nth-child(2) { text-align: left; white-space: normal; }
.chart th:nth-child(n + 3) { width: 4.5em; }
.chart td, .chart tbody th { padding-block: 0.3rem; vertical-align: middle; }
.demand { display: block; width: 100%; height: 16px; }
.legend span { margin-left: 0.6rem; white-space: nowrap; }
.legend span::before, .key::before { content: ""; display: inline-block; margin-right: 0.35rem; border: 0.33rem solid var(--key); }
.legend .granted { --key: var(--granted); }
.legend .unmet { --key: var(--unmet); }
.legend .seats { --key: var(--seats); }
.progress { display: block; width: 100%; max-width: 36rem; overflow: visible; }
.progress text { fill: var(--muted); font-size: 11px; }
.grid { stroke: var(--line); }
.axis { stroke: var(--muted); }
.ceiling { stroke: var(--ink); stroke-dasharray: 4 3; }
.line { fill: none; stroke: var(--key); stroke-width: 1.75; }
.run-0 { --key: #2b8f82; } .run-1 { --key: #d9622b; } .run-2 { --key: #3c68b5; } .run-3 { --key: #a44d9c; }
.run-4 { --key: #b08a00; } .run-5 { --key: #5f8a2a; } .run-6 { --key: #7b5a43; } .run-7 { --key: #59636e; }

@media screen {
  .roll .student { content-visibility: auto; contain-intrinsic-size: auto 4rem; }
}

@media screen and (max-width: 44rem) {
  .figures { grid-template-columns: 1fr 1fr; gap: 0.5rem; }
  .figures div:first-child { grid-column: 1 / -1; }
  .figures div { padding: 0.7rem 0.75rem; font-size: 0.9em; }
  .figures strong { font-size: 1.8rem; }
  .panel { padding-inline: 0.75rem; }
  .board { grid-template-columns: minmax(0, 1fr); }
  .block ul { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  .student { grid-template-columns: minmax(0, 1fr); }
  .cases thead, .moves thead { position: absolute; clip-path: inset(50%); width: 1px; overflow: hidden; }
  .cases tr, .moves tr { display: grid; padding-block: 0.5rem; }
  .cases tr > :nth-child(n), .moves tr > * { width: auto; padding: 0; }
  .cases bdi, .moves bdi { font-weight: 600; }
  .follow-up td:nth-child(2):not(:last-child)::before { content: "Did not get:"; color: var(--muted); }
  .follow-up .opening:first-child::before { content: "Could join:"; display: block; color: var(--muted); }
  .moves td:nth-child(3)::before { content: "From: "; color: var(--muted); }
  .moves td:nth-child(4)::before { content: "To: "; color: var(--muted); }
  .numbers { font-size: 0.9em; }
  .chart tr { display: grid; grid-template-columns: minmax(0, 1fr) repeat(3, 3.4rem); padding-bottom: 0.25rem; }
  .chart tr > :nth-child(n) { width: auto; padding: 0.2rem 0 0; }
  .chart td:nth-child(2) { grid-area: 2 / 1 / 3 / -1; }
  .chart thead th:nth-child(2) { position: absolute; clip-path: inset(50%); }
  .moves tbody tr:first-child { border: 0; }
  nav { gap: 1.1rem; background: linear-gradient(to left, var(--seats), #fff 1.25rem); }
  .legend { display: block; margin-left: -0.6rem; }
}

@page { margin: 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #566462; } }
@media print {
  html { font-size: 9.5pt; }
  body, header { color: var(--ink); background: none; }
  header, main, footer { padding: 0; }
  header p { color: var(--muted); }
  footer { margin-top: 1rem; }
  a { color: inherit; text-decoration: none; }
  nav, button, .more > summary, #find:not(.alone), #students:not(.alone, :has([open])) { display: none; }
  main:has(.alone) > :not(.alone, :has(.alone)) { display: none; }
  #teachers:has(.alone) > :not(details), #teachers:has(.alone) .teacher:not(.alone), body:has(.teacher.alone) footer { display: none; }
  .teacher.alone { border: 0; font-size: 1.25rem; }
  .teacher.alone h3 { font-size: 1.75rem; }
  .teacher.alone .timetable { grid-template-columns: minmax(0, 1fr); gap: 1rem; }
  details:not(.roll)::details-content { content-visibility: visible; }
  section { margin-top: 1.5rem; }
  .panel, #results:not(:empty) { padding: 0; border: 0; }
  .title, .intro, h3, h4, summary { break-after: avoid; break-inside: avoid; }
  tr, .block li, .loads li, .teacher, .room, .student, .class, .pair > * { break-inside: avoid; }
  .group > summary { list-style: none; }
  .board { grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr)); gap: 1rem 0.5rem; }
  .board:has(.more) { display: block; }
  .board:has(.more) .block + .block { margin-top: 1rem; }
  .board:has(.more) ul { grid-template-columns: repeat(4, minmax(0, 1fr)); margin-bottom: 0.25rem; }
  .block ul { gap: 0.25rem; }
  .term:has(.more) + .term { break-before: page; }
  .loads { grid-template-columns: repeat(auto-fill, minmax(8rem, 1fr)); gap: 0.25rem; margin-bottom: 0.75rem; }
  .timetable { grid-template-columns: repeat(auto-fit, minmax(26rem, 1fr)); }
  .timetable ul { grid-template-columns: repeat(auto-fit, minmax(6rem, 1fr)); }
  .timetable li { padding: 0.2rem 0.3rem; }
  .card { padding: 0.2rem 0.4rem 0.3rem; }
  .notice { padding: 0; background: none; }
  .class ol, .names { columns: 3; padding-left: 0; }
  .pair { grid-template-columns: 1fr 1fr; gap: 2rem; }
  .student { grid-template-columns: 11rem minmax(0, 1fr); padding-block: 0.3rem; }
  .cases:not(.follow-up) thead { display: none; }
  .cases tbody tr:first-child { border: 0; }
  .cases th, .cases td { padding-block: 0.2rem; }
  #classes:not(.alone) { break-before: page; }
}
`;
