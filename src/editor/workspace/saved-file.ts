import * as vscode from 'vscode';
import { isKnownBinary, scanBinary } from '../../core/engine/find/binary';
import { PagedScan } from '../../core/engine/find/edited-text';
import { originOfFile } from '../../core/engine/find/whole-text';
import { InputError } from '../../core/input-error';
import { unjudged, type Finding } from '../../core/model/finding';
import { isBinary } from '../../core/text/decode';
import { positionFinder } from '../../core/text/lines';
import { decodePaced } from '../../core/text/paced-decode';
import type { TextSource } from '../../core/text/range';
import { envLoaderAt } from '../state/env-loaders';
import { pace } from '../state/pace';
import { readFile } from '../state/read-file';
import type { Stores } from '../state/stores';

const COUNTING_STEP = 256 * 1024;

export interface PlacedFinding extends Finding {
  range: vscode.Range;
}

/** What a file on disk holds. */
export interface SavedFile {
  uri: vscode.Uri;
  /** In pages, so that a dump is assessed in steps too. */
  pages: PlacedFinding[][];
  /** Why it, or a part of it, was not read. */
  skipped?: string;
  /** It is of a known binary format, so its findings all lie at its start. */
  isBinary?: boolean;
}

export async function readSavedFile(uri: vscode.Uri, stores: Stores): Promise<SavedFile> {
  try {
    const bytes = await readFile(uri, (head) => isBinary(head) && !isKnownBinary(head));
    await pace();
    const binary = scanBinary(bytes, uri.path);
    if (!binary) return await scanned(uri, (await decodePaced(bytes, pace)) ?? '', stores);
    const scan = await stores.opened(uri, binary, undefined);
    const range = new vscode.Range(0, 0, 0, 0);
    const page = scan.findings.map((each) => ({ ...each, range }));
    return { uri, pages: page.length > 0 ? [page] : [], skipped: unjudged(scan)[0]?.reason, isBinary: true };
  } catch (error) {
    return { uri, pages: [], skipped: reasonOf(error) };
  }
}

export function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `cannot be read${error instanceof vscode.FileSystemError ? ` (${error.code})` : ''}`;
}

async function scanned(uri: vscode.Uri, text: TextSource, stores: Stores): Promise<SavedFile> {
  const file: SavedFile = { uri, pages: [] };
  const [startOf, endOf] = [positionsIn(text), positionsIn(text)];
  let counted = 0;
  const origin = originOfFile(text, uri.path, await envLoaderAt(uri));
  for (const { scan: found } of new PagedScan(text, origin).byPage()) {
    const scan = await stores.opened(uri, found, text);
    // The lines of a long stretch before a finding are counted in steps too.
    const first = scan.findings[0]?.start ?? 0;
    for (let offset = counted + COUNTING_STEP; offset < first; offset += COUNTING_STEP) {
      for (const positionOf of [startOf, endOf]) positionOf(offset);
      await pace();
    }
    counted = scan.findings.at(-1)?.end ?? counted;
    const page = scan.findings.map((each) => ({
      ...each,
      range: new vscode.Range(startOf(each.start), endOf(each.end)),
    }));
    if (page.length > 0) file.pages.push(page);
    const [unread] = unjudged(scan);
    if (unread) file.skipped ??= `line ${startOf(unread.start).line + 1}: ${unread.reason}`;
    await pace();
  }
  return file;
}

function positionsIn(text: TextSource): (offset: number) => vscode.Position {
  const find = positionFinder(text);
  return (offset) => {
    const { line, column } = find(offset);
    return new vscode.Position(line - 1, column - 1);
  };
}
