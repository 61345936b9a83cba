<style>
:root { color-scheme: light dark; --page: #fff; --ink: #1b2430; --soft: #5b6778; --line: #dde3ea;
  --sensor: #8493a6; --accent: #1667d9; --dead: #cf2e2e; --shadowed: #a96500; --shortest: #6a176e;
  --asleep: #f3f5f8; --listening: #cfdae8; --receiving: #35a877; --off: #59626e; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #141a22; --ink: #e6ebf2; --soft: #97a4b5; --line: #2b3542;
    --sensor: #66768b; --accent: #62a8ff; --dead: #ff6b66; --shadowed: #f2b23e; --shortest: #9a45c4;
    --asleep: #19212b; --listening: #34455a; --receiving: #2f9e70; --off: #8b95a1; }
  /* A chart that is also saved as a file is drawn on white. */
  .drawn svg { filter: invert(1) hue-rotate(180deg); mix-blend-mode: screen; }
}
html { background: var(--page); }
body { max-width: 920px; margin: 32px auto; padding: 0 16px; color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
body:has(.means) { max-width: 1088px; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 28px 0 8px; font-size: 17px; }
p, dt, figcaption, th, .figures { color: var(--soft); }
dd, figure { margin: 0; }

.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(135px, 1fr)); gap: 10px; }
.figures div, .map { border: 1px solid var(--line); border-radius: 8px; }
.figures div { padding: 10px 12px; font-size: 12px; }
.figures b { display: block; color: var(--ink); font-size: 21px; }
.facts { display: grid; grid-template-columns: max-content 1fr; gap: 4px 16px; }
h2 + .facts { margin: 0; }

.scrolls { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; border-bottom: 1px solid var(--line); text-align: left; }
th, td + td, .means td { white-space: nowrap; }
.number { text-align: right; }

:where(.map, .legend) :where(path) { fill: none; stroke-linecap: round; stroke-linejoin: round; }
.map text { fill: var(--soft); font-size: 11px; }
.map text { text-anchor: middle; paint-order: stroke; stroke: var(--page); stroke-width: 3; }
.map .named { fill: var(--ink); font-weight: 600; }
.link { stroke: var(--line); }
.tree { stroke: var(--accent); stroke-width: 1.5; opacity: .7; }
.large .tree { stroke-width: .6; }
.jam { fill: var(--dead); fill-opacity: .1; stroke: var(--dead); stroke-dasharray: 5 4; }
.noise { fill: var(--shortest); fill-opacity: .1; stroke: var(--shortest); stroke-dasharray: 1 4; }
.scale { stroke: var(--soft); }
.station { fill: var(--ink); stroke: var(--page); stroke-width: 2; }
.answered { stroke: var(--sensor); stroke-width: 8; }
.dead { stroke: var(--dead); stroke-width: 3; }
.shadowed { fill: var(--page); stroke: var(--shadowed); stroke-width: 2; }
.end { fill: var(--page); stroke: var(--sensor); stroke-width: 2; }
.weak { stroke: var(--shadowed); stroke-width: 2.5; }
.prose td { white-space: nowrap; }
  .prose td:last-child { min-width: 16em; white-space: normal; }
  .new { fill: var(--accent); }
  .new-link { stroke: var(--accent); opacity: .6; }
  .good { stroke: var(--sensor); opacity: .55; }
.fair { stroke: var(--accent); stroke-dasharray: 7 4; }
.poor { stroke: var(--dead); stroke-dasharray: 1 4; stroke-width: 1.6; }
[class^=shade] { stroke-width: 13; }
.shade0 { stroke: var(--shortest); }
.shade1 { stroke: #bc3754; }
.shade2 { stroke: #ed6925; }
.shade3 { stroke: #fba40a; }
.shade4 { stroke: #f0d548; }
.died { stroke: var(--ink); stroke-width: 2; filter: drop-shadow(0 0 .7px var(--page)); }
.large .answered { stroke-width: 3; opacity: .45; }
.large .dead, .large .shadowed { stroke-width: 1.6; }
.large .fair, .large .poor { stroke-width: 1; opacity: .4; }
.large [class^=shade] { stroke-width: 5; }
.legend { display: flex; flex-wrap: wrap; gap: 4px 20px; margin: 4px 0; font-size: 13px; }
.legend svg { width: 20px; margin-right: 4px; vertical-align: middle; }

.charts { --least: 300px; display: grid; gap: 16px;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--least)), 1fr)); }
.charts.drawn { --least: 448px; }
.charts.panels { --least: 100%; }
.charts svg { width: 100%; }
.drawn svg { max-width: 100%; height: auto; }
figure { break-inside: avoid; }
figure.drawn { margin-top: 24px; }
h3 { margin: 12px 0 4px; font-size: 15px; }
small { color: var(--soft); font-size: 12px; font-weight: 400; }
summary { margin-top: 4px; color: var(--accent); cursor: pointer; }
.charts.accusations { --least: 400px; align-items: start; gap: 8px; }
.accused { padding: 0 12px 10px; border: 1px solid var(--line); border-radius: 8px; break-inside: avoid; }
.accused td:last-child { white-space: normal; }
.accused .facts { margin: 0; font-size: 14px; }
.rounds { font-size: 14px; }
.rounds td { padding: 6px 8px; vertical-align: top; overflow-wrap: normal; }
.rounds th { padding: 4px 8px; }
.rounds small { display: block; }
.rounds .prose { min-width: 90px; white-space: normal; overflow-wrap: anywhere; }
.rounds .fault td { color: var(--dead); overflow-wrap: anywhere; }

body:has(#timeline) { max-width: 1800px; margin-top: 14px; }
body:has(#timeline) > h1 { font-size: 21px; }
body:has(#timeline) > p { margin: 2px 0 8px; }
#left-out { color: var(--shadowed); }
#timeline:not([hidden]) { display: grid; grid-template: auto auto 1fr / minmax(0, 1fr) 400px; gap: 10px 14px; font-size: 13px; }
#timeline :is(h2, p) { margin: 0 0 4px; }
#timeline h2 { font-size: 15px; }
#timeline canvas { display: block; width: 100%; outline: 1px solid var(--line); border-radius: 6px; touch-action: none; cursor: crosshair; }
#tools { grid-column: 1 / -1; display: flex; flex-wrap: wrap; align-items: center; gap: 6px 18px; }
#tools :is(button, select, [list]) { box-sizing: border-box; height: 30px; padding: 0 10px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--page); color: inherit; font: inherit; }
#tools button:enabled:hover { border-color: var(--accent); cursor: pointer; }
#tools button:disabled { opacity: .45; }
#play { width: 60px; }
#strips { max-height: max(320px, 100vh - 330px); margin-bottom: 8px; }
#map { height: 280px; margin-bottom: 10px; }
#beside { grid-area: 2 / 2 / 4; }
#key i { display: inline-block; width: 14px; height: 10px; margin-right: 5px; outline: 1px solid var(--line); }
#timeline .hint { font-size: 12px; }
#details p { color: inherit; }
#details td { padding: 3px 8px 3px 0; vertical-align: top; white-space: normal; }
#details td:first-child { width: 22%; }
#details small { white-space: nowrap; }
#details code { color: var(--soft); font-size: 11px; }
:is(#details, #lists) button { padding: 0; border: 0; background: none; color: var(--accent); font: inherit; text-align: left; cursor: pointer; }
#lists { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 380px), 1fr)); align-content: start; gap: 14px; }
#lists ol { max-height: 460px; margin: 0; padding: 0; overflow-y: auto; list-style: none; }
#lists li { display: grid; grid-template-columns: minmax(84px, max-content) 1fr; align-items: baseline; gap: 8px; padding: 3px 4px; border-bottom: 1px solid var(--line); }
#lists .current { background: var(--listening); }
#timeline .bad { color: var(--dead); }
@media screen and (max-width: 900px) {
  #timeline:not([hidden]) { grid-template: none / minmax(0, 1fr); }
  #beside { grid-area: auto; display: flex; flex-direction: column-reverse; gap: 10px; }
  #strips { max-height: 50vh; }
}
.narrow { display: none; }
@media screen and (max-width: 600px) {
  body { margin: 16px auto; padding: 0 12px; }
  h1 { font-size: 21px; }
  th, td { padding: 4px; font-size: 13px; }
  .means :is(th, td) { padding: 4px 8px; }
  .rounds tr { display: flex; flex-wrap: wrap; gap: 2px 14px; padding: 8px 0; border-bottom: 1px solid var(--line); }
  .rounds :is(tr:first-child, td:empty) { display: none; }
  .rounds td { padding: 0; border: 0; }
  .rounds .prose { width: 100%; }
  .rounds small { display: inline; }
  .rounds [data-label]::before { content: attr(data-label) ": "; color: var(--soft); }
  .wide { display: none; }
  .narrow { display: block; }
}
</style>
