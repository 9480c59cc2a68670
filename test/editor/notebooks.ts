import * as vscode from 'vscode';
import { diagnosticsOf } from './support';

export const notebookWith = (source: string, output = '') =>
  JSON.stringify(
    {
      cells: [
        {
          cell_type: 'code',
          execution_count: 1,
          metadata: {},
          source: [`a = "${source}"`],
          outputs: [{ output_type: 'stream', name: 'stdout', text: [output] }],
        },
      ],
      metadata: { language_info: { name: 'python' } },
      nbformat: 4,
      nbformat_minor: 2,
    },
    null,
    1,
  );

/** For each problem of a notebook, whether it stands on a cell or on the saved file. */
export const problemsIn = ({ path }: vscode.Uri) =>
  vscode.languages
    .getDiagnostics()
    .filter(([uri]) => uri.path === path)
    .flatMap(([uri]) =>
      diagnosticsOf(uri).map(() => (uri.scheme === 'vscode-notebook-cell' ? 'cell' : 'file')),
    )
    .sort();
