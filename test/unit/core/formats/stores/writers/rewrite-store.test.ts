import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readStore } from '../../../../../../src/core/formats/stores/readers/read-store';
import { unlockKeys } from '../../../../../../src/core/formats/stores/readers/unlock-keys';
import { storeFormatOf } from '../../../../../../src/core/formats/stores/starts';
import { rewriteStore } from '../../../../../../src/core/formats/stores/writers/rewrite-store';
import { InputError } from '../../../../../../src/core/input-error';
import { children, derValues } from '../../../../../../src/core/keys/der';
import { derElement } from '../../../../../../src/core/keys/der-writing';
import { derOf } from '../../../../../support/certificates';
import { propertyRuns } from '../../../../../support/property';
import { KEY_PASSWORD, PEM, requestFor, stopped, STORES } from '../../../../../support/renewable-stores';

/** NSS takes 600,000 rounds for each key. */
const QUICK = Object.keys(STORES).filter((name) => name !== 'ber.p12');

async function rewritten(name, bytes, replacements) {
  const { items } = await readStore(requestFor(name, bytes), stopped);
  const swaps = items.flatMap((item, at) => (replacements[at] ? { ...item, next: replacements[at] } : []));
  return rewriteStore({ ...requestFor(name, bytes), swaps }, stopped);
}
const itemsOf = async (name, bytes) =>
  (await readStore(requestFor(name, bytes), stopped)).items.map(({ der }) => der);
const keysOf = async (name, bytes) => {
  const request = requestFor(name, bytes);
  const passwords = name.endsWith('.jceks') ? [] : [...request.passwords, KEY_PASSWORD];
  return (await unlockKeys({ ...request, passwords }, stopped)).keys;
};

/** The same certificate or list, but for a signature of this size. */
function resized(der: Uint8Array, size: number) {
  const [body, algorithm] = children(derValues(der)[0]);
  return derElement(0x30, body.whole, algorithm.whole, derElement(0x03, new Uint8Array(size + 1)));
}

describe('rewriting a store', () => {
  it('property: gives the new items and the old keys, and can be taken back', async () => {
    const size = fc.option(fc.oneof(fc.nat(300), fc.integer({ min: 62_000, max: 66_000 })), {
      nil: undefined,
    });
    const property = fc.asyncProperty(
      fc.constantFrom(...QUICK),
      fc.array(size, { minLength: 5, maxLength: 5 }),
      async (name, sizes) => {
        const old = await itemsOf(name, STORES[name]);
        const replacements = old.map((der, at) =>
          sizes[at] === undefined ? undefined : resized(der, sizes[at]),
        );
        const { bytes } = await rewritten(name, STORES[name], replacements);
        assert.deepEqual(
          await itemsOf(name, bytes),
          old.map((der, at) => replacements[at] ?? der),
        );
        assert.deepEqual(await keysOf(name, bytes), await keysOf(name, STORES[name]));

        const back = (await rewritten(name, bytes, old)).bytes;
        assert.deepEqual(await itemsOf(name, back), old);
        // An encrypted part has a new salt.
        if (storeFormatOf(back) === 'pkcs12' && name !== 'clear.p12')
          assert.equal(back.length, STORES[name].length);
        else assert.deepEqual(Buffer.from(back), STORES[name]);
      },
    );
    await fc.assert(property, propertyRuns(15));
  });

  it('property: never seals damage under a new MAC or digest', async () => {
    const names = ['java.jks', 'trust.jceks', 'self.jks', 'legacy.p12', 'clear.p12'];
    const property = fc.asyncProperty(
      fc.constantFrom(...names),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (name, place, flip) => {
        const damaged = Buffer.from(STORES[name]);
        // Past the first bytes, which tell the format, and before the MAC's own parameters.
        const [from, to] = name.endsWith('.p12') ? [30, damaged.length - 120] : [8, damaged.length];
        damaged[from + (place % (to - from))] ^= flip;
        const request = { ...requestFor(name), bytes: damaged, swaps: [] };
        const { bytes } = await rewriteStore(request, stopped).catch((error) => {
          assert.ok(error instanceof InputError, error);
          return {};
        });
        assert.equal(bytes, undefined);
      },
    );
    await fc.assert(property, propertyRuns(60));
  });

  it('gives equal stores equal bytes, under a new salt', async () => {
    const next = [resized((await itemsOf('aes.p12', STORES['aes.p12']))[0], 256)];
    const [first, second] = [
      await rewritten('aes.p12', STORES['aes.p12'], next),
      await rewritten('aes.p12', STORES['aes.p12'], next),
    ];
    assert.deepEqual(first.bytes, second.bytes);
    const saltOf = (bytes) => /2a864886f70d01050c30..0408(.{16})/.exec(Buffer.from(bytes).toString('hex'))[1];
    assert.notEqual(saltOf(first.bytes), saltOf(STORES['aes.p12']));
  });

  it('needs the password even where the certificates can be read without it', async () => {
    for (const name of ['trust.jks', 'trust.jceks', 'clear.p12']) {
      const outcome = await rewriteStore({ ...requestFor(name), passwords: ['wrong'], swaps: [] }, stopped);
      assert.deepEqual([outcome.bytes, outcome.locked], [undefined, { cause: 'password' }]);
    }
  });

  it('never puts the certificate of another key beside a private key', async () => {
    const other = derOf(PEM['revoked.pem']);
    await assert.rejects(rewritten('self.jks', STORES['self.jks'], [other]), /holds its old private key/);
  });
});
