/* eslint-disable no-restricted-globals, @typescript-eslint/no-require-imports -- a thread has no `vscode`, and a browser has no Node */
import type * as vscode from 'vscode';
import type * as Prescan from './disk/prescan';
import type * as Editor from './editor/activate';

// Scan Workspace runs this same bundle in threads, so that the formats are shipped once.
if (typeof process === 'object' && process.argv?.[2] === '--prescan') {
  void (require('./disk/prescan') as typeof Prescan).servePrescan();
}

export function activate(context: vscode.ExtensionContext): void {
  (require('./editor/activate') as typeof Editor).activate(context);
}
