import { leave, type RenewalPlan } from '../../core/api/renewal';
import { OutdatedError, replaceFiles } from '../../disk/replace-files';
import { reasonOf } from '../../disk/system-error';

/** After so many plans, the files that keep changing are left, and the others are written. */
const MAX_PLANS = 4;

/**
 * False, with nothing written, if a copy changed since it was read. Another run may have renewed it, and only a
 * new plan keeps the copies alike. `count` says how many plans were made, with this one.
 */
export async function writePlan({ renewals, rewrites }: RenewalPlan, count: number): Promise<boolean> {
  const swaps = rewrites.flatMap(({ file, bytes: next }) =>
    file.bytes && next ? [{ surveyed: file, file: file.path, old: file.bytes, next }] : [],
  );
  if (swaps.length === 0) return true;
  const read = new Set(renewals.flatMap(({ item }) => item.copies.map(({ file }) => file)));
  const basis = [...read].flatMap(({ path, bytes }) => (bytes ? [{ file: path, old: bytes }] : []));
  try {
    const left = await replaceFiles(swaps, count < MAX_PLANS ? { basis } : {});
    for (const [{ surveyed }, error] of left) leave(renewals, surveyed, reasonOf(error));
    return true;
  } catch (error) {
    if (error instanceof OutdatedError) return false;
    throw error;
  }
}
