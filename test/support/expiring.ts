import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findCredentials } from '../../src/core/engine/find/whole-text';
import { KINDS } from '../../src/core/engine/registry';
import { isExpiring } from '../../src/core/formats/expiry/credential';
import { STORES } from '../../src/core/formats/stores';
import type { Detector } from '../../src/core/model/detector';
import { isoString } from '../../src/core/time/parse-instant';
import { propertyRuns } from './property';

export const EXPIRY_KINDS = KINDS.filter(({ id }) => id !== 'password-hash');
/** The others come only from opening a store. */
export const TEXT_KINDS = EXPIRY_KINDS.filter((kind) => !STORES.kinds.includes(kind));

/** What the finder reports in a text, flattened for comparison. */
export function expiringIn(text: string, path = '') {
  return findCredentials(text, path).map(({ start, end, credential }) => {
    assert.ok(isExpiring(credential));
    const { window } = credential;
    const details = credential.details();
    return {
      kind: credential.kind.id,
      source: text.slice(start, end),
      label: credential.label?.(),
      window,
      expiresAt: typeof window.end === 'number' ? isoString(window.end) : null,
      notBefore: window.start === undefined ? undefined : isoString(window.start),
      suspicion: credential.suspicion,
      details,
      notes: (details.notes ?? []).map((note) => note.text).join('\n'),
      row: (label: string) => details.rows?.find((row) => row.label === label)?.value,
    };
  });
}

export function onlyOneIn(text: string, path = '') {
  const found = expiringIn(text, path);
  assert.equal(found.length, 1, `${found.length} findings in ${text.slice(0, 300)}`);
  return found[0]!;
}

/** Splices, cuts and repeats pieces of real samples: no detector may throw or give a range outside the text. */
export function assertSurvivesDamage(detectors: readonly Detector[], samples: string[]) {
  const piece = fc
    .tuple(fc.constantFrom(...samples), fc.nat(), fc.nat(), fc.string({ maxLength: 3 }))
    .map(([sample, at, cut, noise]) => {
      const index = at % (sample.length + 1);
      return (
        sample.slice(0, index) + noise + sample.slice(index + (cut % 4 === 0 ? cut % 400 : noise.length))
      );
    });
  const joint = fc.constantFrom('', '\n', '\r\n', ' ', '&', '"', ';');
  const survives = fc.property(fc.array(piece, { maxLength: 3 }), joint, (pieces, between) => {
    const text = pieces.join(between);
    for (const detector of detectors) {
      let previous = 0;
      for (const { start, end, credential } of detector.find(text)) {
        assert.ok(previous <= start && start <= end && end <= text.length);
        assert.ok(isExpiring(credential) && !Number.isNaN(credential.window.end));
        assert.doesNotMatch(credential.details().arithmetic ?? '', /NaN|undefined/);
        previous = start;
      }
    }
  });
  fc.assert(survives, propertyRuns(400));
}
