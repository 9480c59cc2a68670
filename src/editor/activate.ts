import type * as vscode from 'vscode';
import { registerCommands } from './commands';
import { registerAsOfStatus } from './features/as-of-status';
import { registerHover } from './features/hover';
import { registerInlayHints } from './features/inlay-hints';
import { MenuContext } from './features/menu-context';
import { registerOpenProblems } from './features/open-problems';
import { registerQuickFixes } from './features/quick-fixes';
import { registerTerminalLinks } from './features/terminal-links';
import { Services } from './services';
import { registerStoreView } from './stores/view';
import { restoreTab } from './workspace/view';

export function activate({ subscriptions, extensionUri, workspaceState }: vscode.ExtensionContext): void {
  const services = new Services(extensionUri);
  const menuContext = new MenuContext(services);
  restoreTab(workspaceState);
  subscriptions.push(
    services,
    menuContext,
    registerHover(services, (findings) => menuContext.mouseRestsOn(findings)),
    registerInlayHints(services),
    registerOpenProblems(services),
    registerQuickFixes(services),
    registerTerminalLinks(services),
    registerAsOfStatus(services),
    registerStoreView(services),
    registerCommands(services, workspaceState),
  );
}
