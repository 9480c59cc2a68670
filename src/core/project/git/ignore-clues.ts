/**
 * What a name or a path must hold for any line of a `.gitignore` to match it. `ignore` tries each line on each
 * path, which takes longer than reading a small file. One test of the clues spares most paths that.
 */
export interface Clues {
  inName?: RegExp;
  inPath?: RegExp;
}

export function fitsClues({ inName, inPath }: Clues, path: string, name: string): boolean {
  return !!inName?.test(name) || !!inPath?.test(path);
}

export function withCluesOf(lines: readonly string[], outer: Clues = {}): Clues {
  const inName: string[] = [];
  const inPath: string[] = [];
  for (const line of lines.filter((each) => !each.startsWith('!'))) {
    // Each simple set of characters becomes `?`. A line with escapes or other brackets may match anything.
    const glob = line.replace(/(?<! ) +$/, '').replace(/\[[\w.-]+\]/g, '?');
    const segments = /[[\]\\]|^\s|\s$/.test(glob) ? [] : glob.split('/').filter(Boolean);
    const pieces = segments.at(-1)?.split('*') ?? [];
    const piece = longest(pieces);
    if (piece) {
      const at = pieces.indexOf(piece);
      inName.push((at === 0 ? '^' : '') + sourceOf(piece) + (at === pieces.length - 1 ? '$' : ''));
    } else {
      inPath.push(sourceOf(longest(segments.flatMap((segment) => segment.split('*')))));
    }
  }
  return { inName: anyOf(outer.inName, inName), inPath: anyOf(outer.inPath, inPath) };
}

function longest(pieces: string[]): string {
  return pieces.reduce((best, piece) => (piece.length > best.length ? piece : best), '');
}

function sourceOf(piece: string): string {
  return piece.replace(/[^\w?]/g, '\\$&').replaceAll('?', '.');
}

function anyOf(outer: RegExp | undefined, sources: string[]): RegExp | undefined {
  if (sources.length === 0) return outer;
  return new RegExp((outer ? [outer.source, ...sources] : sources).join('|'), 'is');
}
