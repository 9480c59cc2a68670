import type * as vscode from 'vscode';
import { registerCommands } from './editor/commands';
import { registerAsOfStatus } from './editor/features/as-of-status';
import { registerHover } from './editor/features/hover';
import { registerInlayHints } from './editor/features/inlay-hints';
import { MenuContext } from './editor/features/menu-context';
import { registerOpenProblems } from './editor/features/open-problems';
import { registerQuickFixes } from './editor/features/quick-fixes';
import { registerTerminalLinks } from './editor/features/terminal-links';
import { Services } from './editor/services';
import { registerStoreView } from './editor/stores/view';

export function activate({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
  const services = new Services(extensionUri);
  const menuContext = new MenuContext(services);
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
    registerCommands(services),
  );
}
