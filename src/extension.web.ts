// The web host loads one file and has no `require` for a second. So this entry reads the parts that Node would
// load from disk, and runs each when it is first asked for, in the way that the host has run this file.
import * as vscode from 'vscode';
import type * as Extension from './extension';

/** The files in `dist/editor`. The build fills them in. */
declare const PARTS: string[];

interface Module {
  exports: unknown;
}
type Body = (module: Module, load: (name: string) => unknown) => void;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const sources = new Map<string, string>();
  await Promise.all(
    PARTS.map(async (name) => {
      const uri = vscode.Uri.joinPath(context.extensionUri, 'dist', 'editor', name);
      sources.set(`./${name}`, new TextDecoder().decode(await vscode.workspace.fs.readFile(uri)));
    }),
  );

  const modules = new Map<string, Module>([['vscode', { exports: vscode }]]);
  function load(name: string): unknown {
    let module = modules.get(name);
    if (!module) {
      const source = sources.get(name);
      if (source === undefined) throw new Error(`${name} cannot be loaded in a browser.`);
      modules.set(name, (module = { exports: {} }));
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the extension's own files, never a document
      (new Function('module', 'require', source) as Body)(module, load);
    }
    return module.exports;
  }
  (load('./extension.js') as typeof Extension).activate(context);
}
