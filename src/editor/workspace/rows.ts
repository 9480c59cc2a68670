import * as vscode from 'vscode';
import type { ProblemCode } from '../../core/model/problem';
import type { Posted, ProblemBoard } from '../state/problem-board';
import type { SavedProblems } from './saved-problems';

export interface Row {
  uri: vscode.Uri;
  range?: vscode.Range;
  summary: string;
  message: string;
}

export interface Group {
  title: string;
  icon: vscode.ThemeIcon;
  count: number;
  /** The soonest, where there are more than a view can usefully hold. */
  rows: Row[];
}

const MAX_ROWS = 300;

const GROUPS: { title: string; codes: ProblemCode[]; icon: string; colour: string }[] = [
  { title: 'Expired', codes: ['expired'], icon: 'error', colour: 'list.errorForeground' },
  { title: 'Ends soon', codes: ['expiring'], icon: 'clock', colour: 'list.warningForeground' },
  {
    title: 'Damaged',
    codes: ['damaged-hash', 'dollar-expansion', 'suspect-time'],
    icon: 'warning',
    colour: 'list.warningForeground',
  },
];

/** The view's content: what needs attention in the scanned files, unsaved edits included. */
export function groupsOf(board: ProblemBoard, saved: SavedProblems): Group[] {
  const files = board
    .all()
    .filter(([key, items]) => items.length > 0 && saved.has(key))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const groups = GROUPS.map(({ title, codes, icon, colour }) => {
    const all = files
      .flatMap(([key, items]) =>
        items.filter(({ problem }) => codes.includes(problem.code)).map((item) => ({ key, item })),
      )
      .sort((a, b) => endOf(a.item) - endOf(b.item));
    const rows = all.slice(0, MAX_ROWS).map(({ key, item: { range, problem } }) => ({
      uri: vscode.Uri.parse(key),
      range,
      summary: problem.message.split(/ \(|[.,] /, 1).join(''),
      message: problem.message,
    }));
    return {
      title,
      icon: new vscode.ThemeIcon(icon, new vscode.ThemeColor(colour)),
      count: all.length,
      rows,
    };
  });

  const skipped = saved
    .skipped()
    .map(({ uri, skipped = '' }) => ({ uri, summary: skipped, message: skipped }));
  const icon = new vscode.ThemeIcon('circle-slash');
  return [
    ...groups,
    { title: 'Skipped', icon, count: skipped.length, rows: skipped.slice(0, MAX_ROWS) },
  ].filter(({ count }) => count > 0);
}

function endOf({ credential }: Posted): number {
  const end = credential.window?.end;
  return typeof end === 'number' && Number.isFinite(end) ? end : Number.MAX_VALUE;
}
