import * as vscode from 'vscode';
import { onTheMinute } from '../../core/project/judged-pages';
import { nextMinutesChange } from '../../core/model/countdown';
import type { Viewpoint } from '../../core/model/settings';
import type { Services } from '../services';
import type { Alarm } from '../state/clock';
import { itemOf, MAX_CHILDREN } from './row-items';
import { childrenOf, type GroupRow, type ViewRow } from './rows';

export const VIEW_ID = 'credlens.findings';

/** The tree that Scan Workspace fills. */
export class FindingsView implements vscode.TreeDataProvider<ViewRow>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly tree = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this });
  private readonly rewording: Alarm;
  private groups: GroupRow[] = [];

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
    this.changed.fire();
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
