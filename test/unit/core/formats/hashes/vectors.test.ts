import assert from 'node:assert/strict';
import { delimiter, resolve } from 'node:path';
import { verifyPassword } from '../../../../../src/core/formats/hashes/jobs/verify-password';
import { readCases } from '../../../../support/cases';
import { found, passwordOf, VECTORS } from './samples';

/** Further files, such as other projects' published vectors, which are not ours to copy. */
const further = (process.env.CREDLENS_VECTORS ?? '').split(delimiter).filter(Boolean);

describe('hash vectors', () => {
  const vectors = [...VECTORS, ...further.flatMap((path) => readCases(resolve(path)))];
  for (const [index, vector] of vectors.entries()) {
    const { scheme, hash, match, source } = vector;
    it(`${index + 1}: ${scheme} from ${source}`, async () => {
      const verdict = await verifyPassword({ hash, password: passwordOf(vector) });
      assert.deepEqual([verdict.scheme, verdict.match], [scheme, match]);
      assert.deepEqual(found(hash), [{ kind: 'password-hash', scheme, text: hash, source: hash }]);
    });
  }
});
