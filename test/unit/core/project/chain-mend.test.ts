import assert from 'node:assert/strict';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { verifyChain } from '../../../../src/core/formats/certificates/verify-chain';
import { chainInFile, linksOf } from '../../../../src/core/project/chain-in-file';
import { mendedChain } from '../../../../src/core/project/chain-mend';
import { splicedText } from '../../../../src/core/text/splice';
import { certificate, INTERMEDIATE, keyFrom, LEAF, pems, ROOT } from '../../../support/chains';

const fileOf = (path, text) => ({ path, text, findings: findCredentials(text, path) });

async function mended(path, text, elsewhere = []) {
  const chain = chainInFile(fileOf(path, text));
  const others = linksOf(fileOf('other.pem', pems(...elsewhere))).map((link) => ({
    ...link,
    source: 'elsewhere',
  }));
  const report = await verifyChain({ ...chain, others, now: Date.UTC(2030, 0) });
  const changes = mendedChain(
    text,
    path,
    chain.sent.map(({ finding }) => finding),
    report.mended,
  );
  return changes && splicedText(text, changes);
}

describe('mending a chain', () => {
  const lines = (chain) =>
    pems(...chain)
      .trim()
      .split('\n');
  const layouts = {
    'a.pem': (chain) => `# The shop\n${pems(...chain)}`,
    'crlf.pem': (chain) => pems(...chain).replaceAll('\n', '\r\n'),
    'no-end.crt': (chain) => pems(...chain).trim(),
    'with-key.pem': (chain) => pems(...chain) + LEAF.keyPem,
    'values.yaml': (chain) => `tls:\n  cert: |\n    ${lines(chain).join('\n    ')}\n  other: 1\n`,
    'secret.yaml': (chain) => `data:\n  tls.crt: ${Buffer.from(pems(...chain)).toString('base64')}\n`,
    'a.json': (chain) => JSON.stringify({ cert: pems(...chain), port: 1 }),
    '.env': (chain) => `CERT="${lines(chain).join('\\n')}"\n`,
    'a.go': (chain) => `const chain = \`${pems(...chain)}\`\n`,
    'A.java': (chain) =>
      `String c = ${lines(chain)
        .map((line) => `"${line}\\n"`)
        .join(' +\n    ')};\n`,
  };
  // One is much longer than the leaf, whose layout it takes.
  const long = certificate(INTERMEDIATE.name, {
    isCa: true,
    issuer: certificate('RSA', { key: keyFrom('', 'rsa') }),
  });

  for (const [path, layout] of Object.entries(layouts)) {
    it(`puts ${path} in order`, async () => {
      assert.equal(
        await mended(path, layout([ROOT, INTERMEDIATE, LEAF])),
        layout([LEAF, INTERMEDIATE, ROOT]),
      );
    });

    it(`adds the intermediate to ${path}, and not the root`, async () => {
      assert.equal(await mended(path, layout([LEAF]), [ROOT, INTERMEDIATE]), layout([LEAF, INTERMEDIATE]));
      assert.equal(await mended(path, layout([LEAF]), [long]), layout([LEAF, long]));
      assert.equal(
        await mended(path, layout([LEAF, ROOT]), [INTERMEDIATE]),
        layout([LEAF, INTERMEDIATE, ROOT]),
      );
    });
  }

  it('moves the lines that describe a certificate with it', async () => {
    const layout = (chain) =>
      chain
        .map(({ name, pem }) => `Bag Attributes\n    friendlyName: ${name}\nsubject=CN = ${name}\n${pem}`)
        .join('');
    assert.equal(await mended('a.pem', layout([INTERMEDIATE, LEAF])), layout([LEAF, INTERMEDIATE]));
  });

  it('loses no certificate that is not needed', async () => {
    assert.equal(await mended('a.pem', pems(LEAF, LEAF, INTERMEDIATE)), pems(LEAF, INTERMEDIATE, LEAF));
  });

  it('orders an x5c, and does not guess how a single bare value is continued', async () => {
    const layout = (chain) =>
      JSON.stringify({ x5c: chain.map(({ der }) => der.toString('base64')) }, null, 2);
    assert.equal(
      await mended('k.json', layout([ROOT, LEAF]), [INTERMEDIATE]),
      layout([LEAF, INTERMEDIATE, ROOT]),
    );
    assert.equal(await mended('k.json', layout([LEAF]), [INTERMEDIATE]), undefined);
  });
});
