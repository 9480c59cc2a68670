import * as vscode from 'vscode';
import { nextMinutesChange, type Viewpoint } from '../../core/api/model';
import { onTheMinute } from '../../core/api/project';
import type { Services } from '../services';
import type { Alarm } from '../state/clock';
import { itemOf, MAX_CHILDREN } from './row-items';
import { childrenOf, type GroupRow, type ViewRow } from './rows';

export const VIEW_ID = 'credlens.findings';

/** A key of the workspace's state, and the context that the manifest asks for. */
const SCANNED = 'credlens.scanned';

/** From now on, also after a reload. */
export async function showTab(workspaceState: vscode.Memento): Promise<void> {
  void workspaceState.update(SCANNED, true);
  await vscode.commands.executeCommand('setContext', SCANNED, true);
}

/** Until the next scan it holds only the manifest's Scan button. */
export function restoreTab(workspaceState: vscode.Memento): void {
  if (workspaceState.get(SCANNED)) void vscode.commands.executeCommand('setContext', SCANNED, true);
}

/** The tree that Scan Workspace fills. */
export class FindingsView implements vscode.TreeDataProvider<ViewRow>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly tree = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this });
  private readonly rewording: Alarm;
  private groups: GroupRow[] = [];
  private outline: string | undefined;

  constructor(private readonly services: Services) {
    this.rewording = services.clock.alarm(() => this.changed.fire());
  }

  show(groups: GroupRow[], scope: string, isComplete: boolean): void {
    this.groups = groups;
    const due = groups.filter(({ group }) => group.isDue).reduce((sum, { count }) => sum + count, 0);
    // A view that has its tab to itself shows no description.
    this.tree.message = `${scope}.${isComplete && due === 0 ? ' Nothing ends soon, has just ended or is broken.' : ''}`;
    // Once a badge was shown, VS Code keeps it for `undefined`, and hides it for 0.
    this.tree.badge = { value: due, tooltip: `${due} due` };
    // VS Code forgets the rows while it refreshes, so a click or a menu's choice in that moment is lost.
    const outline = JSON.stringify([this.services.clock.asOf, groups.map(outlineOf)]);
    if (outline !== this.outline) this.changed.fire();
    this.outline = outline;
  }

  getChildren(parent?: ViewRow): ViewRow[] {
    return parent ? childrenOf(parent).slice(0, MAX_CHILDREN) : this.groups;
  }

  getTreeItem(row: ViewRow): vscode.TreeItem {
    if (row.type === 'credential') {
      const [{ uri, finding }] = row.copies;
      const { window } = finding.credential;
      const { now, settings } = this.viewpointOf(uri);
      if (window) this.rewording.ringBy(onTheMinute(nextMinutesChange(window, now, settings)));
    }
    return itemOf(row, (uri) => this.viewpointOf(uri));
  }

  dispose(): void {
    this.rewording.cancel();
    this.tree.dispose();
    this.changed.dispose();
  }

  private viewpointOf(uri: vscode.Uri): Viewpoint {
    return { now: this.services.clock.now(), settings: this.services.configuration.settingsFor(uri) };
  }
}

/** All that a row shows or acts on, but for its countdown. Past `MAX_CHILDREN`, Renew All needs only the ids. */
function outlineOf(row: ViewRow, index: number): unknown {
  if (index >= MAX_CHILDREN) return row.id;
  if ('children' in row) return [row.id, row.children.map(outlineOf)];
  if (row.type === 'skipped') return [row.id, row.reason];
  const copies = row.copies
    .slice(0, MAX_CHILDREN)
    .map(({ uri, range: { start }, finding: { credential }, problems }) => [
      uri.toString(),
      start.line,
      start.character,
      credential.label?.(),
      credential.stored?.entry,
      problems.map(({ message }) => message),
    ]);
  return [row.id, row.copies.length, copies];
}
