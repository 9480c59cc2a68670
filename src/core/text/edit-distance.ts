/** Whether so many insertions, deletions or replacements turn one text into the other. For few edits only. */
export function isWithinEdits(edits: number, a: string, b: string): boolean {
  if (!a || !b) return a.length + b.length <= edits;
  const [restA, restB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isWithinEdits(edits, restA, restB);
  if (edits === 0) return false;
  const left = edits - 1;
  return isWithinEdits(left, restA, restB) || isWithinEdits(left, restA, b) || isWithinEdits(left, a, restB);
}
