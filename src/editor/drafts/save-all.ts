import * as vscode from 'vscode';

/** Save All, Save All Files, and Save All in Group. */
const COMMANDS = ['saveAll', 'workbench.action.files.saveFiles', 'workbench.files.action.saveAllInGroup'];

/**
 * VS Code takes a draft to be saved, so its Save All passes over it and raises no event. While a draft is unsigned,
 * these commands are therefore ours: the one registered last is run, and disposing it brings VS Code's back.
 */
export class SaveAllHook implements vscode.Disposable {
  private registration: vscode.Disposable | undefined;
  private isForwarding = false;

  /** `saveFiles` runs VS Code's own command. */
  constructor(private readonly onSaveAll: (saveFiles: () => Promise<void>) => Promise<void>) {}

  setActive(isActive: boolean): void {
    if (!isActive || this.isForwarding) return this.dispose();
    this.registration ??= vscode.Disposable.from(...COMMANDS.flatMap((command) => this.takeOver(command)));
  }

  dispose(): void {
    this.registration?.dispose();
    this.registration = undefined;
  }

  private takeOver(command: string): vscode.Disposable[] {
    const run = (...args: unknown[]): Promise<void> => this.onSaveAll(() => this.forward(command, args));
    try {
      return [vscode.commands.registerCommand(command, run)];
    } catch {
      // Another extension has taken it.
      return [];
    }
  }

  private async forward(command: string, args: unknown[]): Promise<void> {
    this.isForwarding = true;
    this.dispose();
    try {
      await vscode.commands.executeCommand(command, ...args);
    } finally {
      this.isForwarding = false;
    }
  }
}
