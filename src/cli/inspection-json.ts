import { describe, problemsOf } from '../core/api/engine';
import { unjudged, type Block, type Finding, type Viewpoint } from '../core/api/model';
import type { FileScan } from '../core/api/project';
import { positionFinder, type Position } from '../core/api/text';
import { inertJson, toJson } from './io/output';

const STRING_OR_LAYOUT = /("[^"\\]*(?:\\.[^"\\]*)*")|\/\/.*|\s+/g;

/** The output of `inspect --format json`: each credential's whole card, one to a line. */
export function* inspectionJson(scan: FileScan, view: Viewpoint): Generator<string> {
  const { findings, text = '' } = scan;
  const [findingAt, noteAt] = [positionFinder(text), positionFinder(text)];
  yield '{\n  "version": 1,\n  "findings": [';
  for (const [index, finding] of findings.entries()) {
    yield `${index > 0 ? ',' : ''}\n    ${findingJson(finding, findingAt(finding.start), view)}`;
  }
  const notes = unjudged(scan).map(({ start, reason }) => ({ ...noteAt(start), reason }));
  yield `${findings.length > 0 ? '\n  ' : ''}],\n  "notes": ${toJson(notes)}\n}\n`;
}

function findingJson(finding: Finding, position: Position, view: Viewpoint): string {
  const { credential } = finding;
  const { title, subtitle, headline, rows, notes, blocks = [] } = describe(finding, view);
  const known = toJson({
    ...position,
    kind: credential.kind.id,
    ...credential.kind.facts(credential, view),
    problems: problemsOf(finding, view.now, view.settings),
    title,
    subtitle,
    verdict: headline,
    details: Object.fromEntries(rows.map(({ label, value }) => [label, value])),
    remarks: notes.map(({ text }) => text),
  });
  // Of tokens within tokens, several blocks have one title, and the innermost stands.
  const contents = new Map(blocks.map((block) => [memberName(block.title), contentJson(block)]));
  const members = [...contents].map(([name, json]) => `,${toJson(name)}:${json}`);
  return `${known.slice(0, -1)}${members.join('')}}`;
}

/** `Key binding: header` is `keyBindingHeader`. */
function memberName(title: string): string {
  return title.toLowerCase().replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** JSON stays text, less its comments: parsing would round large numbers, and reorder or drop members. */
function contentJson({ language, text }: Block): string {
  return language === 'json' ? inertJson(text.replace(STRING_OR_LAYOUT, '$1')) : toJson(text);
}
