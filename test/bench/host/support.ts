import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { REPORT } from '../../../scripts/editor/suite-protocol';

/** The folder that test/bench/editor.ts has filled. */
declare const INPUTS: string;

export const input = (name: string) => vscode.Uri.file(join(INPUTS, name));
export const command = vscode.commands.executeCommand;

/** The launcher gives up on a suite that is silent for long. */
export const print = (line: string) =>
  console.log(REPORT + JSON.stringify(`  ${Math.round(process.uptime())} s: ${line}`));

export async function until(holds: () => unknown) {
  for (const deadline = Date.now() + 60_000; !holds(); await sleep(20)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${holds}`);
  }
}

export interface CredLens {
  /** Loading the bundle, and `activate`. */
  activationMs: number;
  hover: vscode.HoverProvider['provideHover'];
}

let copies = 0;

/** Starts a copy of the shipped bundle that V8 has not seen, so that nothing of it is compiled yet. */
export async function withCredLens<T>(work: (credLens: CredLens) => Promise<T>): Promise<T> {
  const copy = join(__dirname, `dist/extension-${++copies}.js`);
  cpSync(join(__dirname, 'dist/extension.js'), copy);
  const { registerHoverProvider } = vscode.languages;
  let hover;
  vscode.languages.registerHoverProvider = (selector, provider) => {
    hover = provider.provideHover;
    return registerHoverProvider(selector, provider);
  };

  const subscriptions: vscode.Disposable[] = [];
  const workspaceState = { get: () => undefined, update: async () => {} };
  const start = performance.now();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- as VS Code loads an extension
  require(copy).activate({ subscriptions, workspaceState, extensionUri: vscode.Uri.file(__dirname) });
  const activationMs = performance.now() - start;
  vscode.languages.registerHoverProvider = registerHoverProvider;
  try {
    return await work({ activationMs, hover });
  } finally {
    vscode.Disposable.from(...subscriptions).dispose();
  }
}

/** As a user opens it: VS Code holds on to a document that an extension has opened. */
export async function open(name: string): Promise<vscode.TextEditor> {
  await command('vscode.open', input(name));
  await until(() => vscode.window.activeTextEditor?.document.uri.path === input(name).path);
  return vscode.window.activeTextEditor!;
}

export async function close() {
  const { uri } = vscode.window.activeTextEditor!.document;
  await command('workbench.action.revertAndCloseActiveEditor');
  await until(() => vscode.workspace.textDocuments.every((document) => document.uri.path !== uri.path));
}

export const problemsShown = (name: string) =>
  until(() => vscode.languages.getDiagnostics(input(name)).length > 0);

/** Gives the longest time for which a 1 ms timer could not run. `work` may drop what came before some point. */
export async function longestStall(work: (restart: () => number) => Promise<unknown>): Promise<number> {
  let last = performance.now();
  let longest = 0;
  const tick = () => {
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  };
  const restart = () => {
    tick();
    const before = longest;
    longest = 0;
    return before;
  };
  const timer = setInterval(tick, 1);
  try {
    await work(restart);
    return restart();
  } finally {
    clearInterval(timer);
  }
}

/** The least of each figure over several runs. */
export async function bestOf<T extends Record<string, number>>(runs: number, measure: () => Promise<T>) {
  const best: Record<string, number> = {};
  for (let run = 0; run < runs; run++) {
    for (const [key, value] of Object.entries(await measure()))
      best[key] = Math.min(best[key] ?? value, value);
  }
  return best as T;
}
