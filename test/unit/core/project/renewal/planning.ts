import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { isDue } from '../../../../../src/core/project/judge';
import { Inventory } from '../../../../../src/core/project/renewal/inventory';
import { noteInJournal, planRenewal } from '../../../../../src/core/project/renewal/plan';
import { select } from '../../../../../src/core/project/renewal/selection';
import { surveyedFileOf } from '../../../../../src/core/project/renewal/surveyed-file';
import { isTestPath, isTestSource } from '../../../../../src/core/project/test-paths';
import { splicedText } from '../../../../../src/core/text/splice';

export const NOW = 1_800_000_000;
export const DAY = 86_400;
export const YEAR = 365 * DAY;
export const SECRET = 'a throw-away secret';
const SECRET_JWK = { kty: 'oct', k: Buffer.from(SECRET).toString('base64url') };

export function memoryJournal() {
  let text = '';
  return { read: () => text, append: (lines) => void (text += lines) };
}

/** Renews all that stands in `paths` of a project in memory. Times are in seconds. */
export async function renewed(texts: Record<string, string>, options = {}) {
  const { now = NOW, lifetime = 10 * YEAR, fromNow, journal, jwk = SECRET_JWK } = options;
  const { paths = Object.keys(texts), dates } = options;
  const view = { now: now * 1000, settings: DEFAULT_SETTINGS };
  const files = Object.entries(texts).flatMap(
    ([path, text]) =>
      surveyedFileOf(
        {
          path,
          scan: { text, findings: findCredentials(text, path), unread: [] },
          exemptions: { isTestPath: isTestPath(path), isTestSource: isTestSource(path) },
        },
        view,
      ) ?? [],
  );
  const inventory = new Inventory(files, { now: view.now, lifetimeMs: lifetime * 1000, fromNow }, journal);
  const { chosen } = select(
    inventory,
    inventory.items,
    ({ file, timing }) => paths.includes(file.path) && (!dates || isDue(timing)),
  );
  const plan = await planRenewal({
    inventory,
    chosen,
    dates: dates && { isNamed: () => false },
    findSigners: async () => () => ({ jwk }),
    obstacleTo: async ({ path }) => (paths.includes(path) ? undefined : { reason: 'elsewhere' }),
  });
  noteInJournal(plan, inventory);
  const changed = plan.rewrites.map(({ file, changes }) => [file.path, splicedText(file.text, changes)]);
  return { ...texts, ...Object.fromEntries(changed) };
}
