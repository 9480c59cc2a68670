import * as vscode from 'vscode';
import type { ProblemCode } from '../../core/api/model';
import { hasAny } from '../../core/api/project';
import type { LocatedFinding } from '../state/problem-board';
import type { SavedFile } from '../saved/saved-file';
import { endOf } from './judge-files';

/** What `credlens.scanWorkspace` returns. Programs rely on its titles and its shape, whatever the view shows. */
export interface ResultGroup {
  title: string;
  icon: vscode.ThemeIcon;
  count: number;
  /** The first ones, by their end. */
  rows: { uri: vscode.Uri; range?: vscode.Range; summary: string; message: string }[];
}

const MAX_ROWS = 300;

const GROUPS: { title: string; codes: ProblemCode[]; icon: string; colour: string }[] = [
  { title: 'Expired', codes: ['expired'], icon: 'error', colour: 'list.errorForeground' },
  { title: 'Ends soon', codes: ['expiring'], icon: 'clock', colour: 'list.warningForeground' },
  {
    title: 'Damaged',
    codes: ['damaged-hash', 'dollar-expansion', 'suspect-time', 'over-escaped', 'key-mismatch'],
    icon: 'warning',
    colour: 'list.warningForeground',
  },
  { title: 'Locked', codes: ['locked-store'], icon: 'lock', colour: 'foreground' },
];

export function scanResult(findings: LocatedFinding[], unread: SavedFile[]): ResultGroup[] {
  const groups = GROUPS.map(({ title, codes, icon, colour }) => {
    const all = findings.filter(({ problems }) => hasAny(problems, codes));
    const rows = all
      .sort((a, b) => endOf(a) - endOf(b))
      .slice(0, MAX_ROWS)
      .flatMap(({ uri, range, problems }) =>
        problems
          .filter(({ code }) => codes.includes(code))
          .map(({ message }) => ({ uri, range, summary: message.split(/ \(|[.,] /, 1).join(''), message })),
      );
    const count = rows.length + Math.max(0, all.length - MAX_ROWS);
    return { title, icon: new vscode.ThemeIcon(icon, new vscode.ThemeColor(colour)), count, rows };
  });
  const skipped = unread.map(({ uri, skipped = '' }) => ({ uri, summary: skipped, message: skipped }));
  const icon = new vscode.ThemeIcon('circle-slash');
  return [
    ...groups,
    { title: 'Skipped', icon, count: skipped.length, rows: skipped.slice(0, MAX_ROWS) },
  ].filter(({ count }) => count > 0);
}
