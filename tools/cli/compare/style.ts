/** Orange and blue stay apart for colour-blind readers, and dashes tell them apart in grey print. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --paper: #f7f7f5; --card: #fff; --ink: #1c2128; --muted: #59636e; --faint: #e3e6ea;
  --derivative: #c8560a; --slope: #1769d2; --other: #8a939e;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #101318; --card: #191e25; --ink: #e4e8ee; --muted: #9ca6b3; --faint: #2e3640;
    --derivative: #f5a04e; --slope: #5ea6fa; --other: #7f8a98;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 1360px; margin: 0 auto; padding: clamp(12px, 3vw, 32px);
  background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif;
}
h1 { margin: 0; font-size: 1.7rem; line-height: 1.25; overflow-wrap: anywhere; }
h2 { margin: 1.8rem 0 0.7rem; font-size: 1.15rem; }
h3 { margin: 0 0 0.2rem; font-size: 1rem; }
header p { margin: 0.2rem 0; color: var(--muted); }
header .conclusion {
  max-width: 62rem; margin: 1rem 0; padding-left: 0.9rem; border-left: 4px solid var(--slope);
  color: var(--ink); font-size: 1.15rem;
}
.notes { margin: 0 0 1rem; padding-left: 1.2rem; color: var(--muted); }
.plots, .tables { display: grid; gap: 14px; }
.plots { grid-template-columns: repeat(auto-fill, minmax(min(100%, 350px), 1fr)); }
.tables { grid-template-columns: repeat(auto-fill, minmax(min(100%, 540px), 1fr)); }
figure, .table, pre {
  min-width: 0; margin: 0; padding: 14px; border: 1px solid var(--faint); border-radius: 8px; background: var(--card);
}
.wide { grid-column: 1 / -1; }
figure > svg { display: block; width: 100%; height: auto; }
figcaption, .remark { margin: 0.4rem 0 0; color: var(--muted); font-size: 0.85rem; }
.keys { display: flex; flex-wrap: wrap; gap: 0 0.9rem; margin: 0 0 0.3rem; font-size: 0.85rem; }
.keys i { display: inline-block; width: 1.2em; margin-right: 0.35em; border-top: 2px solid; vertical-align: middle; }
.keys .dashed { border-top-style: dashed; }
.keys .dotted { border-top-style: dotted; }
.keys .area { width: 0.85em; border-top-width: 0.85em; border-radius: 2px; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.9rem 0.25rem 0; text-align: left; white-space: nowrap; }
tbody tr:not(.detail) { border-top: 1px solid var(--faint); }
tbody th { font-weight: 500; }
.detail { color: var(--muted); }
.detail th { padding-left: 0.9rem; font-weight: 400; }
thead th { color: var(--muted); font-weight: 600; }
thead .derivative { color: var(--derivative); }
thead .slope { color: var(--slope); }
pre { font: 0.85rem/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
@media (max-width: 560px) {
  figure, .table, pre { padding: 10px; }
  table { font-size: 0.8rem; }
  th, td { padding-right: 0.5rem; white-space: normal; }
}
@media print {
  :root { color-scheme: light; --paper: #fff; }
  body { padding: 0; font-size: 10pt; }
  h2 { break-after: avoid; }
  .plots { grid-template-columns: 1fr 1fr; }
  .tables { display: block; }
  .table { margin-bottom: 10px; }
  figure, .table { break-inside: avoid; }
  th, td { white-space: normal; }
}
`;
