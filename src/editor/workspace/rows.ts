import * as vscode from 'vscode';
import { renewActionOf } from '../../core/api/expiry';
import { statusAt, type Credential } from '../../core/api/model';
import { foldersOf, groupCopies, identityOf, standingOf, type Copies } from '../../core/api/project';
import { formatUtc } from '../../core/api/time';
import type { Services } from '../services';
import type { LocatedFinding } from '../state/problem-board';
import type { SavedFile } from '../saved/saved-file';
import { endOf, type ListedFinding } from './judge-files';

export type ViewRow = GroupRow | FolderRow | CredentialRow | SkippedRow;

/** An `id` outlasts a drawing, so that what the user has opened or selected stays so. */
export interface GroupRow {
  type: 'group';
  id: string;
  group: Group;
  title: string;
  count: number;
  children: ViewRow[];
}

interface FolderRow {
  type: 'folder';
  id: string;
  uri: vscode.Uri;
  children: CredentialRow[];
}

/** A distinct credential, or one of its copies under it. */
export interface CredentialRow {
  type: 'credential' | 'copy';
  id: string;
  group: Group;
  copies: Copies<LocatedFinding>;
}

interface SkippedRow {
  type: 'skipped';
  id: string;
  uri: vscode.Uri;
  reason: string;
}

export interface Group {
  id: string;
  title: string;
  icon: string;
  colour?: string;
  /** `check` fails on it, and the badge counts it. */
  isDue?: boolean;
  isCollapsed?: boolean;
}

const [ERROR, WARNING] = ['list.errorForeground', 'list.warningForeground'];

/** In the order of the view. */
const GROUPS: Group[] = [
  { id: 'ends-by-then', title: 'Ends by', icon: 'history', colour: ERROR, isDue: true },
  { id: 'ends-soon', title: 'Ends soon', icon: 'watch', colour: WARNING, isDue: true },
  { id: 'just-ended', title: 'Just ended', icon: 'error', colour: ERROR, isDue: true },
  { id: 'broken', title: 'Broken', icon: 'warning', colour: WARNING, isDue: true },
  { id: 'locked', title: 'Locked', icon: 'lock' },
  { id: 'suspect', title: 'Suspect times', icon: 'question', isCollapsed: true },
  { id: 'skipped', title: 'Skipped', icon: 'circle-slash', isCollapsed: true },
  { id: 'later', title: 'Ends later', icon: 'calendar' },
  { id: 'long-dead', title: 'Long dead', icon: 'archive', isCollapsed: true },
  { id: 'accepted', title: 'Accepted', icon: 'check', isCollapsed: true },
];

/** A command's argument may be anything. */
export function isRow(argument: unknown): argument is ViewRow {
  return typeof argument === 'object' && argument !== null && 'type' in argument && 'id' in argument;
}

/** The groups that have anything in them. */
export function rowsOf(findings: ListedFinding[], skipped: SavedFile[], services: Services): GroupRow[] {
  const idOf = (each: ListedFinding): string => (each.isAccepted ? 'accepted' : groupIdOf(each, services));
  const byGroup = new Map(groupCopies(findings, idOf).map((list) => [idOf(list[0]), list]));
  return GROUPS.map((group): GroupRow => {
    const credentials = credentialRows(byGroup.get(group.id) ?? [], group);
    const listed = group.id === 'skipped' ? skipped.map(skippedRow) : credentials;
    const day = formatUtc(services.clock.asOf ?? 0).replace(/ .*/, '');
    const title = group.id === 'ends-by-then' ? `${group.title} ${day}` : group.title;
    const children = group.id === 'long-dead' ? byFolder(credentials) : listed;
    return { type: 'group', id: group.id, group, title, count: listed.length, children };
  }).filter(({ count }) => count > 0);
}

export function childrenOf(row: ViewRow): ViewRow[] {
  if ('children' in row) return row.children;
  if (row.type !== 'credential' || row.copies.length === 1) return [];
  return row.copies.map((copy, index) => ({
    ...row,
    type: 'copy',
    id: `${row.id} ${index}`,
    copies: [copy],
  }));
}

/** The tokens and certificates of a row, or of the rows under it, that a renewal can take. */
export function renewablesOf(row: ViewRow): Credential[] {
  if ('children' in row) return row.children.flatMap(renewablesOf);
  const findings = 'copies' in row ? row.copies.map(({ finding }) => finding) : [];
  const renewable = findings.find(
    ({ credential }) => ![undefined, 'moveDate'].includes(renewActionOf(credential)),
  );
  return renewable ? [renewable.credential] : [];
}

/** The one file that a row stands for, if its copies are not in several. */
export function fileOf(row: ViewRow): vscode.Uri | undefined {
  if (row.type === 'skipped') return row.uri;
  const [first, ...others] = 'copies' in row ? row.copies.map(({ uri }) => uri) : [];
  return others.every((uri) => uri.toString() === first?.toString()) ? first : undefined;
}

/** The nearest folder that holds all the files of a row. A root cannot be excluded, so it does not count. */
export function folderOfRow(row: ViewRow): vscode.Uri | undefined {
  if (row.type === 'group') return undefined;
  const files = 'copies' in row ? row.copies : [row];
  const folder = row.type === 'folder' ? row.uri : commonFolderOf(files.map(({ uri }) => uri));
  return folder && vscode.workspace.getWorkspaceFolder(folder) && !isRoot(folder) ? folder : undefined;
}

function commonFolderOf([first, ...others]: vscode.Uri[]): vscode.Uri | undefined {
  const holdsAll = (folder: string): boolean => others.every(({ path }) => path.startsWith(`${folder}/`));
  const path = first && foldersOf(first.path).findLast(holdsAll);
  return path ? first.with({ path }) : undefined;
}

export function isRoot(folder: vscode.Uri): boolean {
  const root = vscode.workspace.getWorkspaceFolder(folder)?.uri;
  return root?.path.replace(/\/$/, '') === folder.path.replace(/\/$/, '');
}

function groupIdOf(located: LocatedFinding, { clock, configuration }: Services): string {
  const { uri, finding, problems } = located;
  const { window } = finding.credential;
  const standing = standingOf(located);
  const hasEnded = standing === 'just-ended' || standing === 'long-dead' || standing === 'recording';
  if (hasEnded && clock.asOf !== undefined && window) {
    if (statusAt(window, Date.now(), configuration.settingsFor(uri)) !== 'expired') return 'ends-by-then';
  }
  const own = GROUPS.find(({ id }) => id === standing);
  if (own?.isDue) return own.id;
  if (problems.some(({ code }) => code === 'suspect-time')) return 'suspect';
  if (standing === 'not-started' && typeof window?.end === 'number') return 'later';
  return standing === 'recording' ? 'long-dead' : standing;
}

/** The nearest to today first. */
function credentialRows(findings: LocatedFinding[], group: Group): CredentialRow[] {
  const direction = group.id === 'just-ended' || group.id === 'long-dead' ? -1 : 1;
  const identity = ({ finding }: LocatedFinding): string => identityOf(finding.credential);
  return groupCopies(findings, identity)
    .sort(([a], [b]) => direction * (endOf(a) - endOf(b)))
    .map((copies) => ({ type: 'credential', id: `${group.id} ${identity(copies[0])}`, group, copies }));
}

function byFolder(rows: CredentialRow[]): FolderRow[] {
  const keyOf = ({ copies: [{ uri }] }: CredentialRow): string => uri.toString().replace(/\/[^/]*$/, '');
  return groupCopies(rows, keyOf)
    .map((children): FolderRow => ({
      type: 'folder',
      id: keyOf(children[0]),
      uri: vscode.Uri.joinPath(children[0].copies[0].uri, '..'),
      children,
    }))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}

function skippedRow({ uri, skipped = '' }: SavedFile): SkippedRow {
  return { type: 'skipped', id: `skipped ${uri.toString()}`, uri, reason: skipped };
}
