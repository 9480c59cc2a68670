import assert from 'node:assert/strict';
import fc from 'fast-check';
import { scanBinary } from '../../../../../src/core/engine/find/binary';
import { scanText } from '../../../../../src/core/engine/find/whole-text';
import { crlCredential, crlDetector } from '../../../../../src/core/formats/certificates/crl';
import { children, derValues } from '../../../../../src/core/keys/der';
import { readCases } from '../../../../support/cases';
import { assertSurvivesDamage, onlyOneIn } from '../../../../support/expiring';
import { assertShowable, damaged, derIn, pemAround, reasonsIn } from '../../../../support/pem';
import { propertyRuns } from '../../../../support/property';

const CASES = readCases('expiry/crl.jsonl');
const SAMPLE = CASES.find(({ name }) => name === 'rsa');

function element(tag: number, ...parts: Uint8Array[]) {
  const content = Buffer.concat(parts);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(content.length);
  return Buffer.concat([Buffer.of(tag, 0x84), length, content]);
}

/** The sample with other fields: version, algorithm, issuer, two times, entries, extensions. */
function rebuilt(change: (fields: Uint8Array[]) => Uint8Array[]) {
  const whole = ({ tag, content }) => element(tag, content);
  const [body, ...rest] = children(derValues(derIn(SAMPLE.text))[0]);
  return element(0x30, element(0x30, ...change(children(body).map(whole))), ...rest.map(whole));
}

const withEntries = (count: number) =>
  rebuilt((fields) => fields.with(5, element(0x30, Buffer.alloc(5 * count, Buffer.of(0x30, 3, 2, 1, 7)))));

describe('revocation lists', () => {
  for (const { name, source, text, ...expected } of CASES) {
    it(`agrees with ${source} on ${name}, as PEM, base64 and DER`, () => {
      const bare = derIn(text).toString('base64');
      const layouts = [
        text,
        JSON.stringify(text),
        btoa(text),
        `crl: ${bare}\nkind: x`,
        bare.replace(/.{76}/g, '$&\n'),
      ];
      for (const found of layouts.map((layout) => onlyOneIn(layout))) {
        assert.deepEqual(
          [found.kind, found.notBefore, found.expiresAt],
          ['crl', expected.notBefore, expected.expiresAt],
        );
        assert.equal(found.row('Issuer'), expected.issuer);
        assert.equal(found.row('Number'), expected.number ?? undefined);
        assert.equal(found.row('Authority key ID'), expected.authorityKeyId ?? undefined);
        assert.match(found.row('Revokes'), new RegExp(`^${expected.serials.length || 'no'} cert`));
        assert.ok((found.row('Serials') ?? '').startsWith(expected.serials.slice(0, 100).join(', ')));
      }
      const [{ credential }] = scanBinary(derIn(text), 'list').findings;
      assert.equal(credential.window.end, Date.parse(expected.expiresAt));
    });
  }

  it('has no end without nextUpdate', () => {
    const credential = crlCredential(rebuilt((fields) => fields.toSpliced(4, 1)));
    assert.equal(credential.window.end, 'never');
    assert.equal(credential.details().rows.find(({ label }) => label === 'Revokes').value, '2 certificates');
  });

  it('says when one is cut or corrupt, and is silent on a shortened example', () => {
    const der = derIn(SAMPLE.text);
    const badTime = rebuilt((fields) => fields.with(4, element(0x17, Buffer.from('soon'))));
    for (const [bytes, cause] of [
      [der.subarray(0, 200), /cut short/],
      [badTime, /damaged/],
    ] as const) {
      assert.match(reasonsIn(scanBinary(bytes, 'list')), cause);
      assert.match(reasonsIn(scanText(pemAround('X509 CRL', bytes), '')), cause);
    }
    for (const example of [
      `${SAMPLE.text.slice(0, 220)}...`,
      '-----BEGIN X509 CRL-----\n-----END X509 CRL-----',
    ]) {
      assert.deepEqual(scanText(example, ''), { findings: [], unread: [] });
    }
  });

  it('reads a long one wherever its last line falls', () => {
    for (let count = 2390; count < 2440; count++) {
      assert.equal(
        onlyOneIn(pemAround('X509 CRL', withEntries(count))).row('Revokes'),
        `${count} certificates`,
      );
    }
  });

  it('counts a million entries in a file, and notes them in text', () => {
    assert.match(
      JSON.stringify(assertShowable(scanBinary(withEntries(1e6), 'list'))),
      /1000000 certificates/,
    );
    assert.match(reasonsIn(scanText(pemAround('X509 CRL', withEntries(250_000)), '')), /more than 1 MB/);
  });

  it('property: survives damage to its bytes and its text', () => {
    fc.assert(
      fc.property(damaged(CASES.map(({ text }) => derIn(text))), (bytes) => {
        assertShowable(scanBinary(bytes, 'list'));
      }),
      propertyRuns(1000),
    );
    assertSurvivesDamage(
      [crlDetector],
      CASES.flatMap(({ text }) => [text, derIn(text).toString('base64')]),
    );
  });
});
