// The style and the script around the markup of `renderEntries`.
import { hexText } from '../../core/api/text';

const STYLE = `
body {
  max-width: 60em;
  padding: 0 20px 20px;
  line-height: 1.5;
  overflow-wrap: anywhere;
}
h1 {
  margin: 16px 0 0;
  font-size: 1.4em;
  font-weight: 600;
}
h2,
h3 {
  font-size: 1em;
}
section {
  border-top: 1px solid var(--vscode-panel-border);
}
.entry h2 {
  margin: 0;
  padding: 8px 0;
}
.entry:has(details) h2 {
  padding-bottom: 0;
}
.entry .name,
.type {
  font-weight: normal;
}
.type {
  margin-left: 8px;
}
.summary {
  margin: 0 0 12px;
}
.summary,
.about,
.type,
.note,
dt {
  color: var(--vscode-descriptionForeground);
}
.warning {
  padding: 4px 10px;
  border-left: 3px solid var(--vscode-editorWarning-foreground);
}

details {
  --tone: var(--vscode-foreground);
  scroll-margin-top: 3em;
}
details[data-tone='good'] {
  --tone: var(--vscode-charts-green);
}
details[data-tone='caution'] {
  --tone: var(--vscode-list-warningForeground);
}
details[data-tone='bad'] {
  --tone: var(--vscode-list-errorForeground);
}
details > :not(summary) {
  margin: 4px 8px 10px 28px;
}

summary {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  gap: 0 20px;
  padding: 8px 8px 8px 28px;
  cursor: pointer;
}
summary::before {
  content: '';
  position: absolute;
  top: 14px;
  left: 9px;
  width: 5px;
  height: 5px;
  border: solid;
  border-width: 0 1px 1px 0;
  rotate: -45deg;
}
[open] > summary::before {
  rotate: 45deg;
}
summary:hover {
  background: var(--vscode-list-hoverBackground);
}
summary:focus-visible {
  outline: 1px solid var(--vscode-focusBorder);
  outline-offset: -1px;
}
.name {
  font-weight: 600;
}
.headline {
  color: var(--tone);
}

progress {
  appearance: none;
  align-self: center;
  width: 100%;
  height: 6px;
  border: 0;
  background: var(--vscode-scrollbarSlider-background);
  outline: 1px solid var(--vscode-contrastBorder, transparent);
}
progress::-webkit-progress-bar {
  background: none;
}
progress::-webkit-progress-value {
  background: var(--tone);
}
progress::-moz-progress-bar {
  background: var(--tone);
}

dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 2px 16px;
}
dd {
  margin: 0;
}
pre {
  font-family: var(--vscode-editor-font-family);
  white-space: pre-wrap;
}
a.button {
  display: inline-block;
  padding: 4px 14px;
  border: 1px solid var(--vscode-button-border, transparent);
  border-radius: 2px;
  background: var(--vscode-button-background);
  color: var(--vscode-button-foreground);
  text-decoration: none;
  outline-offset: 2px;
}
a.button:hover {
  background: var(--vscode-button-hoverBackground);
}
`;

const SCRIPT = `
const entries = [...document.querySelectorAll('details')];
const headings = entries.map((entry) => entry.querySelector('summary'));

// The times are changed in place, so that focus, selection and open entries stay.
window.addEventListener('message', ({ data }) => {
  for (const [index, { headline, tone, elapsed }] of (data?.times ?? []).entries()) {
    const entry = entries[index];
    if (!entry) return;
    entry.dataset.tone = tone;
    entry.querySelector('.headline').textContent = headline;
    entry.querySelector('progress')?.setAttribute('value', elapsed);
  }
});

// A row of the view was clicked. The card that the last click opened closes again.
let revealed;
window.addEventListener('message', ({ data }) => {
  if (!data?.reveal) return;
  const beginning = (key) => entries.find(({ dataset }) => dataset.key.startsWith(key));
  const entry = beginning(data.reveal) ?? beginning(data.reveal.split(' ')[0]);
  if (!entry) return;
  if (revealed) revealed.open = false;
  (revealed = entry).open = true;
  entry.scrollIntoView();
});

// The keys of a tree. Tab, Enter and Space are the browser's own.
window.addEventListener('keydown', (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const index = headings.indexOf(document.activeElement);
  const next = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: headings.length - 1 }[event.key];
  if (headings[next] && next !== index) headings[next].focus();
  else if (index >= 0 && /^Arrow(?:Left|Right)$/.test(event.key)) entries[index].open = event.key === 'ArrowRight';
  else return;
  event.preventDefault();
});
`;

/** The page may load nothing, and run nothing but this script. */
export function framed(body: string): string {
  const nonce = hexText(crypto.getRandomValues(new Uint8Array(16)));
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<style nonce="${nonce}">${STYLE}</style></head>
<body>${body}<script nonce="${nonce}">${SCRIPT}</script></body></html>`;
}
