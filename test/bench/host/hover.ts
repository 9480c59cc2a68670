import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { ms, timeRow, times, type Row } from '../row';
import { bestOf, close, open, problemsShown, withCredLens, type CredLens } from './support';

/** Inside each token and hash that the benchmark has put into a file. */
export function placesIn(document: vscode.TextDocument): vscode.Position[] {
  return Array.from(document.getText().matchAll(/bench\("/g), ({ index }) => document.positionAt(index + 20));
}

export async function hoverTime(
  { hover }: CredLens,
  document: vscode.TextDocument,
  place: vscode.Position,
): Promise<number> {
  const start = performance.now();
  assert.ok(await hover(document, place, undefined));
  return performance.now() - start;
}

const percentile95 = (samples: number[]) =>
  samples.sort((a, b) => a - b)[Math.ceil(0.95 * samples.length) - 1];

const median = (samples: number[]) => samples.toSorted((a, b) => a - b)[samples.length >> 1];

async function hoversIn(credLens: CredLens, name: string) {
  const editor = await open(name);
  const { document } = editor;
  await problemsShown(name);
  const places = placesIn(document);
  const { settled } = await bestOf(5, async () => {
    const samples: number[] = [];
    for (let at = 0; at < 400; at++)
      samples.push(await hoverTime(credLens, document, places[at % places.length]));
    return { settled: percentile95(samples) };
  });

  const samples: number[] = [];
  for (const place of places) {
    const letter = document.positionAt(document.offsetAt(place) - 20);
    await editor.edit((edit) => edit.replace(new vscode.Range(letter, letter.translate(0, 1)), 'B'));
    samples.push(await hoverTime(credLens, document, place));
  }
  await close();
  return { settled, edited: percentile95(samples), usual: median(samples) };
}

export function measureHover(): Promise<Row[]> {
  return withCredLens(async (credLens) => {
    // The first file would otherwise pay for compiling, and flatter the others.
    await hoversIn(credLens, 'small.java');
    const small = await hoversIn(credLens, 'small.java');
    const large = await hoversIn(credLens, 'large.java');
    const line = await hoversIn(credLens, 'line.java');
    const besideSmall = (work: string, { settled }): Row => ({
      work,
      figure: `${ms(settled)}, ${times(settled / small.settled)}`,
      beside: `10 KB file: ${ms(small.settled)}`,
      target: '5 ms, 2×',
      met: settled <= Math.min(5, 2 * small.settled),
    });
    return [
      timeRow('Hover, 95th percentile: 10 KB file', small.settled, 5),
      besideSmall('Hover: 10 MB file', large),
      besideSmall('Hover: 1 MB line', line),
      timeRow(
        'Hover straight after an edit beside it, 95th percentile: 10 MB file',
        large.edited,
        5,
        `median: ${ms(large.usual)}; 10 KB file: ${ms(small.edited)}`,
      ),
      timeRow('The same in a 1 MB line', line.edited, 5, `median: ${ms(line.usual)}`),
    ];
  });
}
