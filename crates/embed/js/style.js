// The look of the elements. A constructed sheet needs no 'unsafe-inline'.
//
// Ink is the page's text colour and paper its opposite, so pictures follow any way of switching to dark.

const RULES = `
:host {
  display: block;
  margin-block: 1em;
  --ink: var(--armim-ink, currentColor);
  --paper: var(--armim-paper, Canvas);
  --accent: var(--armim-accent, color-mix(in srgb, #1f7aec 75%, currentColor));
  --warning: color-mix(in srgb, #e8710a 75%, currentColor);
  --quiet: color-mix(in srgb, var(--ink) 72%, transparent);
  --rule: color-mix(in srgb, currentColor 30%, transparent);
}
@supports (color: oklch(from currentColor l c h)) {
  :host { --paper: var(--armim-paper, oklch(from currentColor clamp(0.24, (0.62 - l) * 1000, 1) 0 0)); }
}
:host([hidden]), [hidden] { display: none !important; }

.sheet { overflow: auto; direction: ltr; }
.sheet:empty { min-height: 12em; }
svg { display: block; margin-inline: auto; max-width: max(100%, var(--smallest)); height: auto; }
svg { letter-spacing: normal; word-spacing: normal; text-transform: none; font-style: normal; font-weight: normal; }
.actual svg { max-width: none; }
svg a { color: inherit; }

.ag-paper { fill: none; }
.ag-shape { fill: var(--paper); }
.ag-shape, .ag-stroke { stroke: var(--line, var(--ink)); }
.ag-text { fill: var(--ink); }
.ag-note, .ag-muted .ag-text { fill: var(--quiet); }
.ag-muted, .ag-frame { --line: var(--quiet); }
.ag-warning { --line: var(--warning); }
.ag-accent, a:hover, [role=link]:hover { --line: var(--accent); }
:is(.ag-box, .ag-port):is(.ag-accent, .ag-warning, a:hover > *, [role=link]:hover) .ag-shape {
  fill: color-mix(in srgb, var(--line) 12%, var(--paper));
}
[role=link] { cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }

.toolbar, .pager { display: flex; gap: 4px; }
.toolbar { justify-content: end; gap: 12px; }
button, select {
  min-width: 28px;
  height: 28px;
  padding: 0 8px;
  border: 1px solid var(--rule);
  border-radius: 4px;
  background: var(--paper);
  color: inherit;
  font: 13px system-ui, sans-serif;
  cursor: pointer;
}
button:disabled { opacity: 0.4; cursor: default; }
button[aria-pressed=true] { border-color: var(--accent); }

.message {
  margin: 0;
  padding: 8px 12px;
  border-left: 3px solid var(--warning);
  background: color-mix(in srgb, var(--warning) 10%, transparent);
  font: 13px/1.5 ui-monospace, monospace;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

@media print {
  .toolbar { display: none; }
  svg, .actual svg { max-width: 100%; }
}`;

/** @type {CSSStyleSheet | undefined} */
let sheet;

export function styleSheet() {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(RULES);
  }
  return sheet;
}
