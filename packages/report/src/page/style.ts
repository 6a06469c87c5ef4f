export const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2933; background: white; max-width: 1080px; margin: 0 auto; padding: 24px 16px; }
header { display: flex; flex-wrap: wrap; gap: 8px 24px; justify-content: space-between; color: #52606d; }
h1 { font-size: 2rem; line-height: 1.2; margin: 8px 0; overflow-wrap: anywhere; }
h2, caption { font-size: 1.1rem; font-weight: 600; margin: 0 0 4px; text-align: left; }
select { font: inherit; max-width: 70vw; }
.finding { font-size: 1.25rem; margin: 0 0 16px; }
.finding + .finding { font-size: 1.1rem; margin-top: -10px; }
.key, figcaption, footer { color: #52606d; font-size: 0.875rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); gap: 32px 40px; }
figure { margin: 0; break-inside: avoid; }
figure svg { width: 100%; }
.control { display: none; gap: 8px; align-items: center; }
.live .control { display: flex; }
.control input { flex: 1; }
.save { gap: 16px; }
.save button { all: unset; cursor: pointer; color: #0072b2; font-size: 0.875rem; padding: 4px 0; }
.save button:focus-visible { outline: 2px solid #0072b2; }
.parameters .figures { margin-top: 16px; }
section, .table, footer { margin: 32px 0; }
.warnings { border-left: 4px solid #d55e00; background: #fdf3ec; padding: 8px 16px; margin: 16px 0; }
ul { margin: 0; padding-left: 20px; }
.table { overflow-x: auto; max-width: 100%; }
.tables { display: flex; flex-wrap: wrap; gap: 0 56px; align-items: start; margin-bottom: 32px; }
.tables .table { margin: 24px 0 0; }
.sortable { max-height: 440px; width: fit-content; padding-right: 8px; }
.sortable thead th { position: sticky; top: 0; background: white; }
.map { max-width: 640px; margin: 32px 0; }
.map .control { flex-wrap: wrap; }
.live .map [aria-label="geo"] path:hover { cursor: pointer; opacity: 0.7; }
li, details { overflow-wrap: anywhere; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 0 3px 24px; text-align: right; white-space: nowrap; border-bottom: 1px solid #e4e7eb; }
th:first-child { padding-left: 0; text-align: left; }
tbody th { font-weight: normal; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid #0072b2; }
tbody th button { color: #0072b2; }
th[aria-sort="ascending"]::after { content: " ▲"; }
th[aria-sort="descending"]::after { content: " ▼"; }
@media print {
  .live .control { display: none; }
  body { font-size: 12px; padding: 0; }
  header select { display: none; }
  .figures { grid-template-columns: 1fr 1fr; gap: 16px; }
  .map { max-width: 480px; }
  .table { overflow: visible; max-height: none; }
  .tables .table, .warnings, tr { break-inside: avoid; }
  .sortable thead th { position: static; }
  th, td { padding-left: 12px; }
  thead th, th:first-child { white-space: normal; }
  th:first-child { overflow-wrap: anywhere; }
  thead { display: table-header-group; break-inside: avoid; }
  thead button { display: none; }
  th[data-title]::before { content: attr(data-title); }
  h2 { break-after: avoid; }
}
@page { margin: 10mm; }
`;
