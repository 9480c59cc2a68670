import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { temporaryFolder } from '../../scripts/support/folders';

export const PRINT = 'Print in a Terminal';

/**
 * The path of a VSIX whose one command opens a terminal that shows `line`. The oldest VS Code from npm
 * cannot start a shell, since that takes a native module.
 */
export function terminalPrinting(line: string) {
  const manifest = {
    name: 'printer',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    main: 'main.js',
    contributes: { commands: [{ command: 'printer.print', title: PRINT }] },
  };
  const main = `
    const vscode = require('vscode');
    exports.activate = () =>
      vscode.commands.registerCommand('printer.print', () => {
        const output = new vscode.EventEmitter();
        const pty = { onDidWrite: output.event, open: () => output.fire(${JSON.stringify(line)}), close() {} };
        vscode.window.createTerminal({ name: 'printer', pty }).show();
      });`;
  const path = join(temporaryFolder(), 'printer.vsix');
  const extension = { 'package.json': strToU8(JSON.stringify(manifest)), 'main.js': strToU8(main) };
  writeFileSync(path, zipSync({ extension }));
  return path;
}
