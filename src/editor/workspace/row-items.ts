import * as vscode from 'vscode';
import { isExpiring } from '../../core/formats/expiry/credential';
import { countdownInMinutes } from '../../core/model/countdown';
import type { Viewpoint } from '../../core/model/settings';
import { CHECKED_CODES } from '../../core/project/judge';
import { shortened } from '../../core/text/inert';
import { formatUtc } from '../../core/time/format-instant';
import type { LocatedFinding } from '../state/problem-board';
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
  const renewal = renewablesOf(row).length === 0 ? [] : ['copies' in row ? 'renewable' : 'renewables'];
  if (row.type === 'group') return ['group', row.group.id, ...renewal];
  return [
    ...renewal,
    ...('copies' in row ? ['credential', row.group.id] : []),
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
    case 'folder':
      return {
        label: plain(
          isRoot(row.uri)
            ? (vscode.workspace.getWorkspaceFolder(row.uri)?.name ?? '')
            : vscode.workspace.asRelativePath(row.uri),
        ),
        description: countText(row.children.length, row.children.length),
        iconPath: new vscode.ThemeIcon('folder-opened'),
        collapsibleState: Collapsed,
      };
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
  const place = placeOf(first) + (others > 0 ? ` and ${others} ${others === 1 ? 'copy' : 'copies'}` : '');
  const { state, sentences } = stateOf(first, group, view);
  return {
    label: plain(name),
    description: plain(`${state} · ${place}`),
    tooltip: [name, ...sentences, place].map(plain).join('\n'),
    iconPath: new vscode.ThemeIcon(
      group.icon,
      group.colour === undefined ? undefined : new vscode.ThemeColor(group.colour),
    ),
    collapsibleState: others > 0 ? Collapsed : None,
    command: showing(first),
  };
}

/** Unlike a CI log, the view may show a claim: where there is no label, what the card leads with tells it apart. */
function nameOf({ finding: { credential, context } }: LocatedFinding, view: Viewpoint): string {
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
  const { window } = finding.credential;
  const timeless = problems.filter(({ code }) => !['expired', 'expiring', 'not-yet-valid'].includes(code));
  const sentences = timeless.map(({ message }) => message);
  if (!window || ['broken', 'locked', 'suspect'].includes(group.id)) {
    const { message = '' } = timeless.find(({ code }) => CHECKED_CODES.includes(code)) ?? timeless[0] ?? {};
    return {
      state: message
        .replace(/^.* has a suspect time\. /, '')
        .split(/\. /, 1)
        .join(''),
      sentences,
    };
  }
  const isAhead = group.id === 'ends-by-then';
  const countdown = countdownInMinutes(window, now, settings);
  if (typeof window.end !== 'number') return { state: countdown, sentences };
  const end = formatUtc(window.end);
  // "Expired 3 days ago" would mislead for what still works today.
  return { state: isAhead ? `ends ${end}` : countdown, sentences: [`End: ${end}`, ...sentences] };
}

function placeOf({ uri, range, finding }: LocatedFinding): string {
  const { entry } = finding.credential.stored ?? {};
  return `${vscode.workspace.asRelativePath(uri)}:${range.start.line + 1}${entry ? ` (${entry})` : ''}`;
}

function countText(count: number, children: number): string {
  return children > MAX_CHILDREN ? `${count}, of which the first ${MAX_CHILDREN} rows` : String(count);
}

/** Only a finding in a binary file has no length. */
function showing({ uri, range, finding }: LocatedFinding): vscode.Command {
  if (finding.end > 0) return opening(uri, range.start);
  return { title: 'Open', command: 'credlens.openDecodedFile', arguments: [uri] };
}

function opening(uri: vscode.Uri, start?: vscode.Position): vscode.Command {
  return {
    title: 'Open',
    command: 'vscode.open',
    arguments: [uri, { selection: start && new vscode.Range(start, start) }],
  };
}
