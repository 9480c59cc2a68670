import assert from 'node:assert/strict';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { verifyChain } from '../../../../src/core/formats/certificates/verify-chain';
import { chainInFile } from '../../../../src/core/project/chain-in-file';
import { searchForChain } from '../../../../src/core/project/chain-search';
import { keyFilesOf } from '../../../../src/core/project/key-files';
import { certificate, INTERMEDIATE, keyFrom, LEAF, pems, ROOT } from '../../../support/chains';
import { treeOf } from '../../../support/stores';

/** Verifies the first file, at one of its certificates. */
async function verified(files, { at = 0, keepGoing = async () => true } = {}) {
  const [[path, text]] = Object.entries(files);
  const [now, findings] = [Date.UTC(2030, 0), findCredentials(text, path)];
  const chain = chainInFile({ path, text, findings }, findings[at]);
  const { certificates, key, isCutShort } = await searchForChain(
    chain,
    path,
    keyFilesOf(treeOf(files), [path], keepGoing),
    { now, keepGoing },
  );
  const { faults, notes } = await verifyChain({
    ...chain,
    others: [...chain.others, ...certificates],
    key,
    now,
  });
  return { codes: faults.map(({ code }) => code), said: faults[0]?.message, notes, isCutShort };
}

describe('verifying a chain in its project', () => {
  const chain = pems(LEAF, INTERMEDIATE);

  it('says where the intermediate, the root and the key are', async () => {
    const files = {
      'web/a.pem': LEAF.pem,
      'certs/int.pem': INTERMEDIATE.pem,
      'x/root.der': ROOT.der,
      '.env': `K=${JSON.stringify(LEAF.keyPem)}`,
    };
    const { codes, said, notes } = await verified(files);
    assert.deepEqual(codes, ['missing-issuer']);
    assert.match(said, /its intermediate is in certs\/int.pem/);
    assert.deepEqual(notes, ['Its root is in x/root.der.', 'Its key is in .env.']);
  });

  it('passes over a namesake for the true root, and names one that is alone', async () => {
    const files = { 's.pem': chain, 'a.pem': certificate(ROOT.name, { isCa: true, key: keyFrom('x') }).pem };
    assert.match((await verified(files)).said, /Test Root \(a.pem\) has the right name but another key/);
    assert.deepEqual((await verified({ ...files, 'z.pem': ROOT.pem })).codes, []);
  });

  it('points from an expired intermediate to its renewal', async () => {
    const old = certificate(INTERMEDIATE.name, { isCa: true, issuer: ROOT, years: [2020, 2021] });
    const { said } = await verified({
      's.pem': pems(LEAF, old),
      'ca.pem': ROOT.pem,
      'new.pem': INTERMEDIATE.pem,
    });
    assert.match(said, /^certificate has expired: the issuer .* current one in new.pem/);
  });

  for (const [own, key, isMeant] of [
    ['c/server.crt', 'c/server.key', true],
    ['server.pem', 'server-key.pem', true],
    ['fullchain.pem', 'privkey.pem', true],
    ['server.crt', 'client.key', false],
    ['a/tls.crt', 'b/tls.key', false],
  ]) {
    it(`takes ${key} for ${isMeant ? 'the' : 'no'} key of ${own}`, async () => {
      const { codes, said } = await verified({
        [own]: chain,
        [key]: ROOT.keyPem,
        'a.key': LEAF.keyPem,
        'ca.pem': ROOT.pem,
      });
      assert.deepEqual(codes, isMeant ? ['key-mismatch'] : []);
      if (isMeant) assert.match(said, /Its key is in a.key/);
    });
  }

  it('takes a bundle of CAs, and two variables, for no chain', async () => {
    const bundle = pems(ROOT, certificate('Other', { isCa: true }), INTERMEDIATE);
    assert.deepEqual((await verified({ 'cas.pem': bundle }, { at: 2 })).codes, []);
    const source = `const ca = \`\n${ROOT.pem}\`;\nconst chain = \`\n${chain}\`;\n`;
    const { codes, notes } = await verified({ 'a.js': source }, { at: 2 });
    assert.deepEqual([codes, notes], [[], ['Its root is in a.js:2.']]);
  });

  it('says when the time ran out', async () => {
    assert.equal(
      (await verified({ 's.pem': chain, 'ca.pem': ROOT.pem }, { keepGoing: async () => false })).isCutShort,
      true,
    );
  });
});
