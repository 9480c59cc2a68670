import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import fc from 'fast-check';
import { scanText } from '../../../../../src/core/engine/find/whole-text';
import { x509Detector } from '../../../../../src/core/formats/certificates/x509';
import { readCases } from '../../../../support/cases';
import { assertSurvivesDamage, expiringIn, onlyOneIn } from '../../../../support/expiring';
import { propertyRuns } from '../../../../support/property';

const CASES = readCases('expiry/x509.jsonl');
const pemOf = (name: string): string => CASES.find((each) => each.name === name).text;
const armoured = (der: Uint8Array) =>
  pemOf('leaf').replace(/\n[^-]+/, `\n${Buffer.from(der).toString('base64')}\n`);

function assertAgreesWithNode(pem: string) {
  const expected = new X509Certificate(pem);
  const found = onlyOneIn(pem);
  assert.deepEqual(
    [found.window.start, found.window.end],
    [expected.validFrom, expected.validTo].map(Date.parse),
  );
  assert.equal(found.row('Subject'), expected.subject.replaceAll('\n', ', ').replaceAll('\\', ''));
  assert.equal(BigInt(`0x${found.row('Serial')}`), BigInt(`0x${expected.serialNumber}`));
  const bits = expected.publicKey.asymmetricKeyDetails?.modulusLength;
  if (bits) assert.match(found.row('Key') ?? '', new RegExp(`^RSA ${bits}\\b`));
}

describe('X.509 certificates', () => {
  for (const { name, source, text } of CASES) {
    it(`agrees with node:crypto on ${name}, made by ${source}`, () => assertAgreesWithNode(text));
  }

  it('agrees with node:crypto on each of Node’s root certificates', () => {
    assert.ok(rootCertificates.length > 50);
    rootCertificates.forEach(assertAgreesWithNode);
  });

  it('shows names, the key and the role', () => {
    assert.equal(
      onlyOneIn(pemOf('leaf')).row('Names'),
      'a.example.com, 192.0.2.1, 2001:db8:0:0:0:0:0:1, a@example.com, spiffe://example.com/a',
    );
    assert.equal(onlyOneIn(pemOf('leaf')).row('Issuer'), 'CN=Test CA');
    assert.equal(onlyOneIn(pemOf('issuer')).row('Key'), 'EC P-256, of a CA');
    assert.equal(onlyOneIn(pemOf('pivot')).row('Key'), 'Ed25519');
    assert.equal(onlyOneIn(pemOf('leaf')).details.subtitle, 'a.example.com');
  });

  it('says when the issuer ends first, and when there is no real end', () => {
    const notes = (...names: string[]) => expiringIn(names.map(pemOf).join('\n'))[0]?.notes ?? '';
    assert.match(notes('leaf', 'issuer'), /chain ends sooner.*2030-01-01/);
    assert.doesNotMatch(notes('leaf', 'reversed'), /chain ends sooner/);
    assert.match(notes('generalized'), /no real expiry/);
  });

  it('suspects an end before the start', () => {
    assert.match(onlyOneIn(pemOf('reversed')).suspicion ?? '', /ends before it starts/);
    assert.equal(onlyOneIn(pemOf('generalized')).suspicion, undefined);
  });

  it('is read however its lines are laid out', () => {
    const pem = pemOf('leaf');
    const layouts = [
      ...['    ', '# ', '// ', ' * '].map((lead) => pem.replace(/^/gm, lead)),
      pem.replaceAll('\n', ' '),
      pem.replaceAll('\n', ''),
      JSON.stringify(pem.split('\n'), null, 2),
      encodeURIComponent(pem),
      Buffer.from(`${pem}\n`).toString('base64'),
    ];
    for (const text of layouts) assert.equal(onlyOneIn(text).expiresAt, '2031-01-01T00:00:00.000Z');
  });

  describe('without PEM lines', () => {
    const bare = (pem: string) => new X509Certificate(pem).raw.toString('base64');
    const leaf = bare(pemOf('leaf'));
    const keyInfo = `<ds:KeyInfo><ds:X509Data><ds:X509Certificate>${leaf}</ds:X509Certificate></ds:X509Data></ds:KeyInfo>`;
    const signature = `<ds:Signature><ds:SignatureValue>AAAA</ds:SignatureValue>\n${keyInfo}</ds:Signature>`;

    it('finds every certificate of a list', () => {
      const pems = [...rootCertificates, pemOf('leaf')];
      const ends = pems.map((pem) => Date.parse(new X509Certificate(pem).validTo));
      const json = JSON.stringify({ x5c: pems.map(bare) });
      for (const text of [json, json.replaceAll('/', '\\/'), pems.map(bare).join('\n')]) {
        assert.deepEqual(
          expiringIn(text).map(({ window }) => window.end),
          ends,
        );
      }
    });

    it('covers its lines, and not the word after them', () => {
      const lines = leaf.replace(/.{64}(?=.)/g, '$&\r\n\t');
      assert.equal(onlyOneIn(`signer ${lines}\nend`).source, lines);
    });

    it('reads the keys of SAML metadata, but not the copy in a signature', () => {
      assert.deepEqual(expiringIn(signature), []);
      assert.equal(onlyOneIn(`${signature}<KeyDescriptor>${keyInfo}</KeyDescriptor>`).source, leaf);
    });

    it('is quiet on one that is cut, and on a flood of beginnings', () => {
      assert.deepEqual(expiringIn(`"${leaf.slice(0, -8)}"`), []);
      assert.equal(onlyOneIn(`${`${leaf.slice(0, 8)} `.repeat(100_000)}"${leaf}"`).source, leaf);
    });
  });

  it('notes one that is cut or damaged, but no shortened example', () => {
    const lines = pemOf('leaf').trim().split('\n');
    const notesOn = (changed) => scanText(changed.join('\n'), 'a.pem').unread.map(({ reason }) => reason);
    assert.deepEqual(notesOn(lines), []);
    assert.deepEqual(notesOn(lines.toSpliced(5, 1)), ['the certificate is cut short']);
    assert.deepEqual(notesOn(lines.slice(0, 5)), ['the certificate is cut short']);
    assert.deepEqual(notesOn(lines.with(2, 'A'.repeat(64))), ['the certificate is damaged']);
    assert.deepEqual(notesOn(lines.with(5, '...')), []);
  });

  it('takes none that is cut, and finds the next after an unclosed one', () => {
    const lines = pemOf('leaf').split('\n');
    assert.deepEqual(expiringIn(lines.toSpliced(-3, 2).join('\n')), []);
    assert.deepEqual(
      expiringIn(`${lines.slice(0, -1).join('\n')}\n${pemOf('pivot')}`).map(({ source }) => source),
      [lines.slice(1, -1).join('\n'), pemOf('pivot')],
    );
    assert.equal(onlyOneIn(`${lines[0]}\n`.repeat(40_000) + pemOf('pivot')).source, pemOf('pivot'));
  });

  it('property: damaged text never throws, and ranges lie inside it', () => {
    assertSurvivesDamage([x509Detector], ['leaf', 'issuer'].map(pemOf));
  });

  it('property: with damaged DER, it gives no other end than node:crypto does', () => {
    const { raw } = new X509Certificate(pemOf('leaf'));
    const agrees = fc.property(fc.nat(raw.length - 1), fc.nat(255), (index, byte) => {
      const pem = armoured(Uint8Array.from(raw).with(index, byte));
      const [found] = x509Detector.find(pem);
      assert.doesNotThrow(() => found?.credential.details());
      const expected = endByNode(pem);
      if (found && expected) assert.equal(found.credential.window.end, expected);
    });
    fc.assert(agrees, propertyRuns(1000));
  });
});

function endByNode(pem: string) {
  try {
    return Date.parse(new X509Certificate(pem).validTo);
  } catch {
    return undefined;
  }
}
