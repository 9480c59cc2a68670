import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PagedScan } from '../../../../../src/core/engine/find/edited-text';
import { scanForCards, scanText } from '../../../../../src/core/engine/find/whole-text';
import { hintsFor } from '../../../../../src/core/engine/hints';
import { readCases } from '../../../../support/cases';
import { assertShowable, damaged, derIn, pemAround, readFiles } from '../../../../support/pem';
import { propertyRuns } from '../../../../support/property';

const PAIRS = readCases('expiry/key-pairs.jsonl');
const FILES = readFiles('pem-files.json');
const cardsIn = (text: string) => assertShowable(scanForCards(text, ''));
const headsIn = (text: string) =>
  cardsIn(text).map(({ title, subtitle, headline }) => [title, subtitle, headline]);

describe('PEM keys and certificate requests', () => {
  for (const { name, type, own, encrypted, publicKey, request } of PAIRS) {
    it(`tells the type and size of ${type} in each form, and no more`, () => {
      for (const [form, text] of Object.entries<string>(own)) {
        assert.deepEqual(headsIn(JSON.stringify(text)), [['Private key', type, 'not encrypted']]);
        assert.deepEqual(cardsIn(text)[0].rows, [{ label: 'Form', value: form.split(',')[0] }]);
      }
      for (const text of encrypted) assert.equal(cardsIn(text)[0].headline, 'encrypted');
      assert.deepEqual(headsIn(publicKey), [['Public key', type, 'no expiry']]);
    });

    it(`shows what a request for ${type} asks for`, () => {
      const [{ title, subtitle, rows }] = cardsIn(request);
      assert.deepEqual([title, subtitle], ['Certificate request', `${name}.example.test`]);
      assert.deepEqual(
        rows.slice(0, 4).map(({ value }) => value),
        [
          'a.example.test, 192.0.2.1',
          `O=Example, CN=${name}.example.test`,
          type,
          'TLS Web Server Authentication',
        ],
      );
    });
  }

  it('reads PKCS#1 public keys and OpenSSH private keys', () => {
    assert.equal(cardsIn(FILES.rsaPublicKey)[0].subtitle, 'RSA 2048');
    for (const [type, text] of Object.entries<string>(FILES.openssh)) {
      assert.deepEqual(headsIn(text), [
        ['Private key', type, type === 'RSA 2048' ? 'encrypted' : 'not encrypted'],
      ]);
    }
  });

  it('are there to point at, but are no findings and get no hint', () => {
    const text = PAIRS[0].own['PKCS#8'] + PAIRS[0].publicKey + PAIRS[0].request;
    assert.deepEqual(scanText(text, 'a.pem'), { findings: [], unread: [] });
    const paged = new PagedScan(text, { path: 'a.pem', language: 'other' });
    assert.deepEqual(
      [...paged.byPage()].flatMap(({ scan }) => scan.findings),
      [],
    );
    const { findings } = paged.touching({ start: 0, end: text.length });
    assert.equal(findings.length, 3);
    assert.deepEqual(hintsFor(findings, { text, offset: 0, language: 'other' }), []);
  });

  it('property: survive damage, also beside a certificate', () => {
    const pems = PAIRS.flatMap(({ own, publicKey, request }) => [...Object.values(own), publicKey, request]);
    const samples = [...pems, ...Object.values(FILES.openssh)].map(derIn);
    const label = fc.constantFrom('PRIVATE KEY', 'OPENSSH PRIVATE KEY', 'CERTIFICATE REQUEST');
    fc.assert(
      fc.property(damaged(samples), label, (bytes, name) => {
        cardsIn(pemAround(name, bytes) + PAIRS[2].certificate);
      }),
      propertyRuns(600),
    );
  });
});
