import type * as vscode from 'vscode';
import type { Finding } from '../../core/api/model';
import { shifted, shortened } from '../../core/api/text';
import type { Services } from '../services';
import { pace } from '../state/pace';
import { askChoice } from '../ui/ask';
import { isCurrent, snapshotOf } from '../edits/edit';
import { isHash, type Target } from '../targets/target';

const MAX_OFFERED = 100;

/** One of the file's hashes, nearest to the selection first. Undefined if there is none, or to paste one. */
export async function pickHash(
  { documents }: Services,
  editor: vscode.TextEditor,
): Promise<Target | undefined> {
  const { document, selection } = editor;
  const snapshot = snapshotOf(document);
  const here = document.offsetAt(selection.active);
  const distance = ({ start, end }: Finding): number => Math.max(start - here, here - end);

  let nearest: Finding[] = [];
  for (const { scan, moved } of documents.scanOf(document)?.byPage() ?? []) {
    const hashes = scan.findings.filter(isHash).map((finding) => shifted(finding, moved));
    nearest = [...nearest, ...hashes].sort((a, b) => distance(a) - distance(b)).slice(0, MAX_OFFERED);
    await pace();
    if (!isCurrent(snapshot)) break;
  }
  if (nearest.length === 0) return undefined;

  const choices = nearest
    .map((finding) => ({ finding, ...lineOf(finding, document) }))
    .sort((a, b) => Math.abs(a.line - selection.active.line) - Math.abs(b.line - selection.active.line))
    .map(({ finding, line, lead }) => ({
      label: `Line ${line + 1}: ${shortened(finding.credential.text, 24)}`,
      description: lead,
      value: { ...snapshot, finding },
    }));
  const paste = { label: 'Paste a hash…', alwaysShow: true, value: undefined };
  return askChoice<Target | undefined>('Verify against which hash?', 'Pick a hash from the list', [
    ...choices,
    paste,
  ]);
}

/** What precedes a hash on its line tells whose it is. */
function lineOf({ start }: Finding, document: vscode.TextDocument): { line: number; lead: string } {
  const { line, character } = document.positionAt(start);
  return {
    line,
    lead: document
      .lineAt(line)
      .text.slice(Math.max(0, character - 60), character)
      .trim(),
  };
}
