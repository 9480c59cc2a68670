// A credential that is signed again has a new fingerprint. Unless its acceptance follows it, `check` fails on it,
// and the next renewal revives it.
import { InputError } from '../../input-error';
import { splicedFile } from '../../text/splice';
import {
  formatAccepted,
  isAcceptedList,
  notYetAccepted,
  parseAccepted,
  type Acceptance,
} from '../accepted-list';
import { fingerprintOf } from '../copies';
import type { Renewal, RenewalRequest } from './renewal';
import type { Rewrite } from './rewrite';
import type { SurveyedFile } from './surveyed-file';

/**
 * The old lines stay, so that both forms are accepted after a run that is cut short. A list that cannot be written
 * goes to the `left` of the renewals that need it.
 */
export async function acceptedListRewrites(
  request: RenewalRequest,
  renewals: readonly Renewal[],
): Promise<Rewrite[]> {
  const signedAgain = new Map(
    renewals
      .filter(({ newKey, replaced }) => newKey && replaced.some(({ meant }) => meant))
      .map((renewal) => [fingerprintOf(renewal.item.credential), renewal]),
  );
  const rewrites: Rewrite[] = [];
  const lists = request.inventory.files.filter(({ path }) => isAcceptedList(path));
  for (const file of signedAgain.size > 0 ? lists : []) {
    const { path, text = '', bytes } = file;
    const entries = entriesOf(file);
    const carried = entries.flatMap((entry) => {
      const renewal = signedAgain.get(entry.fingerprint);
      return renewal?.successor ? { ...entry, fingerprint: fingerprintOf(renewal.successor), renewal } : [];
    });
    const added = notYetAccepted(entries, carried);
    if (added.length === 0) continue;
    const changes = [{ start: 0, end: text.length, text: formatAccepted([...entries, ...added], text) }];
    const reason = (await request.obstacleTo(file, true))?.reason;
    if (reason) for (const { renewal } of added) renewal.left.push({ path, line: 1, reason });
    else rewrites.push({ file, changes, bytes: bytes && splicedFile(bytes, text, changes) });
  }
  return rewrites;
}

/** A damaged list accepts nothing, and the survey has said so. */
function entriesOf({ path, text = '' }: SurveyedFile): Acceptance[] {
  try {
    return parseAccepted(text, path);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
