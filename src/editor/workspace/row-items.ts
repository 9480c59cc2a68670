import * as vscode from 'vscode';
import { isExpiring } from '../../core/api/expiry';
import { countdownInMinutes, statusAt, type Finding, type Viewpoint } from '../../core/api/model';
import { CHECKED_CODES } from '../../core/api/project';
import { FORMAT_NAMES, isKeystore, isUnlockable } from '../../core/api/stores';
import { counted, fileNameOf, shortened } from '../../core/api/text';
import { formatUtc } from '../../core/api/time';
import type { LocatedFinding } from '../state/problem-board';
import { cardKeyOf } from '../stores/page-entries';
import type { CardInFile } from '../stores/view';
import { plain } from '../ui/notify';
import {
  fileOf,
  folderOfRow,
  isRoot,
  renewablesOf,
  type CredentialRow,
  type Group,
  type ViewRow,
} from './rows';

/** Under one row. A tree draws all that it is given, and nobody reads further. */
export const MAX_CHILDREN = 300;

const MAX_NAME = 60;
const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;

/** How a row looks. `viewpointOf` gives the moment and the settings for a file. */
export function itemOf(row: ViewRow, viewpointOf: (uri: vscode.Uri) => Viewpoint): vscode.TreeItem {
  return { id: row.id, contextValue: menuWordsOf(row).join(' '), ...looksOf(row, viewpointOf) };
}

/** What the `when` clauses of the manifest's `view/item/context` menu look for. */
function menuWordsOf(row: ViewRow): string[] {
  const isAccepted = 'group' in row && row.group.id === 'accepted';
  const renewal =
    isAccepted || renewablesOf(row).length === 0 ? [] : ['copies' in row ? 'renewable' : 'renewables'];
  if (row.type === 'group') return ['group', row.group.id, ...renewal];
  return [
    ...renewal,
    ...('copies' in row ? [isAccepted ? 'acceptance' : 'credential', row.group.id] : []),
    ...('copies' in row && isUnlockable(row.copies[0].finding.credential) ? ['unlockable'] : []),
    ...(fileOf(row) ? ['file'] : []),
    ...(folderOfRow(row) ? ['folder'] : []),
  ];
}

function looksOf(row: ViewRow, viewpointOf: (uri: vscode.Uri) => Viewpoint): vscode.TreeItem {
  switch (row.type) {
    case 'group':
      return {
        label: row.title,
        description: countText(row.count, row.children.length),
        collapsibleState: row.group.isCollapsed ? Collapsed : Expanded,
      };
    case 'folder': {
      const root = isRoot(row.uri) ? vscode.workspace.getWorkspaceFolder(row.uri) : undefined;
      return {
        label: plain(root?.name ?? vscode.workspace.asRelativePath(row.uri)),
        description: countText(row.children.length, row.children.length),
        iconPath: new vscode.ThemeIcon('folder-opened'),
        collapsibleState: Collapsed,
      };
    }
    case 'skipped': {
      const path = vscode.workspace.asRelativePath(row.uri);
      return {
        label: plain(path),
        description: plain(row.reason),
        tooltip: plain(`${path}: ${row.reason}`),
        command: opening(row.uri),
      };
    }
    case 'copy': {
      const [copy] = row.copies;
      return {
        label: plain(placeOf(copy)),
        iconPath: new vscode.ThemeIcon('go-to-file'),
        command: showing(copy),
      };
    }
    case 'credential':
      return credentialLooks(row, viewpointOf(row.copies[0].uri));
  }
}

function credentialLooks({ copies, group }: CredentialRow, view: Viewpoint): vscode.TreeItem {
  const [first] = copies;
  const name = nameOf(first, view);
  const others = copies.length - 1;
  const place = placeOf(first) + (others > 0 ? ` and ${counted(others, 'copy', 'copies')}` : '');
  const { state, sentences } = stateOf(first, group, view);
  return {
    label: plain(name),
    description: plain(state ? `${state} · ${place}` : place),
    tooltip: [name, ...sentences, place].map(plain).join('\n'),
    iconPath: new vscode.ThemeIcon(
      group.icon,
      group.colour === undefined ? undefined : new vscode.ThemeColor(group.colour),
    ),
    collapsibleState: others > 0 ? Collapsed : None,
    command: showing(first),
  };
}

/** Unlike a CI log, the view may show a claim. A credential with no label is named by the first row of its card. */
function nameOf({ uri, finding: { credential, context } }: LocatedFinding, view: Viewpoint): string {
  if (isKeystore(credential)) return fileNameOf(uri.path);
  if (!isExpiring(credential)) return `${credential.kind.card(credential, context, view).title} hash`;
  const leading = (): string | undefined => credential.details().rows?.find(({ value }) => value)?.value;
  const own = credential.label?.() ?? leading();
  return own ? `${credential.kind.name} · ${shortened(own, MAX_NAME)}` : credential.kind.name;
}

/** A few words for the row, and all of it for the tooltip. A countdown is worded again, since it moves. */
function stateOf(
  { finding, problems }: LocatedFinding,
  group: Group,
  { now, settings }: Viewpoint,
): { state: string; sentences: string[] } {
  const { credential } = finding;
  const { window } = credential;
  const timeless = problems.filter(({ code }) => !['expired', 'expiring', 'not-yet-valid'].includes(code));
  const sentences = timeless.map(({ message }) => message);
  if (isKeystore(credential))
    return { state: `locked ${FORMAT_NAMES[credential.format]} keystore`, sentences };
  if (!window || ['broken', 'locked', 'suspect'].includes(group.id)) {
    const { message = '' } = timeless.find(({ code }) => CHECKED_CODES.includes(code)) ?? timeless[0] ?? {};
    const [state = ''] = message.replace(/^.* has a suspect time\. /, '').split('. ');
    return { state, sentences };
  }
  const isAhead = group.id === 'ends-by-then';
  const countdown = countdownInMinutes(window, now, settings);
  if (typeof window.end !== 'number') return { state: countdown, sentences };
  const end = formatUtc(window.end);
  const today = statusAt(window, now, settings) === 'not-yet-valid' ? `${countdown}, ends ${end}` : countdown;
  // "Expired 3 days ago" would mislead for what still works today.
  return { state: isAhead ? `ends ${end}` : today, sentences: [`End: ${end}`, ...sentences] };
}

function placeOf({ uri, range, finding }: LocatedFinding): string {
  const { entry } = finding.credential.stored ?? {};
  const line = isInBinaryFile(finding) ? '' : `:${range.start.line + 1}`;
  return `${vscode.workspace.asRelativePath(uri)}${line}${entry ? ` (${entry})` : ''}`;
}

function countText(count: number, children: number): string {
  return children > MAX_CHILDREN ? `${count}, of which the first ${MAX_CHILDREN} rows` : String(count);
}

/** Only in a binary file does a finding have no length. */
function isInBinaryFile({ end }: Finding): boolean {
  return end === 0;
}

function showing({ uri, range, finding }: LocatedFinding): vscode.Command {
  if (!isInBinaryFile(finding)) return opening(uri, range.start);
  const card: CardInFile = { uri, key: cardKeyOf(finding.credential) };
  return { title: 'Open', command: 'credlens.openDecodedFile', arguments: [card] };
}

function opening(uri: vscode.Uri, start?: vscode.Position): vscode.Command {
  return {
    title: 'Open',
    command: 'vscode.open',
    arguments: [uri, { selection: start && new vscode.Range(start, start) }],
  };
}
