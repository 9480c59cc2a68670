import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { problemsOf } from '../../../../../src/core/engine/assess';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { certificateCredential } from '../../../../../src/core/formats/certificates/x509';
import { namedKind } from '../../../../../src/core/formats/expiry/faults';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { readCases } from '../../../../support/cases';
import { onlyOneIn } from '../../../../support/expiring';
import { derIn, readFiles } from '../../../../support/pem';

const PAIRS = readCases('expiry/key-pairs.jsonl');
const FILES = readFiles('pem-files.json');
const [RSA, , EC] = PAIRS;
const [OWN, FOREIGN] = [RSA.own['PKCS#8'], RSA.foreign['PKCS#8']];

const problemsIn = (text: string, path: string) =>
  findCredentials(text, path).flatMap((finding) => problemsOf(finding, Date.UTC(2030, 0), DEFAULT_SETTINGS));
const codesIn = (text: string, path = 'server.pem') => problemsIn(text, path).map(({ code }) => code);

describe('the details of a certificate', () => {
  it('has the fingerprints of node:crypto', () => {
    for (const pem of rootCertificates) {
      const [{ row }, expected] = [onlyOneIn(pem), new X509Certificate(pem)];
      assert.deepEqual(
        [row('SHA-256 fingerprint'), row('SHA-1 fingerprint')],
        [expected.fingerprint256, expected.fingerprint],
      );
    }
  });

  it('has the extensions that openssl x509 -text prints', () => {
    const { row } = onlyOneIn(FILES.constrained);
    assert.equal(row('Key usage'), 'Digital Signature, Certificate Sign, CRL Sign, Decipher Only (critical)');
    assert.equal(
      row('Extended key usage'),
      'TLS Web Server Authentication, TLS Web Client Authentication, 1.2.3.4',
    );
    assert.equal(row('Basic constraints'), 'a CA, path length 1 (critical)');
    assert.equal(
      row('Name constraints'),
      'permits .example.test, 192.0.2.0/255.255.255.0; excludes example.org',
    );
    const id = '6E:65:12:08:3A:D4:22:0B:07:42:BA:20:E5:19:A5:8A:AF:48:64:D4';
    assert.deepEqual([row('Subject key ID'), row('Authority key ID')], [id, id]);
  });

  it('is named in a problem, with its alias, as inert text', () => {
    assert.match(problemsIn(FILES.tenMinutes, '')[0].message, /^X.509 certificate “signer” expired/);
    const stored = certificateCredential(derIn(FILES.tenMinutes), { entry: '[a](b)\n' });
    assert.equal(namedKind(stored), 'X.509 certificate “signer” (entry “[a] (b)\\u000a”)');
  });
});

describe('key-mismatch', () => {
  for (const { type, certificate, own, foreign, encrypted } of PAIRS) {
    it(`tells an own ${type} key from another, in each form`, () => {
      for (const key of [...Object.values(own), ...encrypted])
        assert.deepEqual(codesIn(certificate + key), []);
      for (const key of Object.values<string>(foreign))
        assert.deepEqual(codesIn(key + certificate), ['key-mismatch']);
    });
  }

  it('is raised once for a chain, and not if any member has the key', () => {
    const chain = EC.certificate + RSA.certificate;
    assert.deepEqual(codesIn(chain + OWN), []);
    assert.deepEqual(
      problemsIn(chain + FOREIGN, 'a.pem').map(({ message }) => message.split(' does')[0]),
      ['X.509 certificate “p256.example.test”'],
    );
  });

  it('knows a PEM file by its name or by its content', () => {
    const bag = 'Bag Attributes\n    localKeyID: 01\nsubject=CN = a\n';
    assert.deepEqual(codesIn(`${bag}${RSA.certificate}${FOREIGN}`.replaceAll('\n', '\r\n'), 'bundle'), [
      'key-mismatch',
    ]);
    assert.deepEqual(codesIn(`Certificate:\n  Data:\n${RSA.certificate}${FOREIGN}`), ['key-mismatch']);
  });

  it('is silent on source that merely holds both, and beside a damaged certificate', () => {
    assert.deepEqual(codesIn(`const a = \`\n${RSA.certificate}\`\nconst b = \`\n${FOREIGN}\``, 'a.go'), []);
    assert.deepEqual(codesIn(JSON.stringify({ ca: RSA.certificate, key: FOREIGN }), 'a.json'), []);
    assert.deepEqual(codesIn(EC.certificate + RSA.certificate.replace(/\n.{64}/, '') + OWN), []);
  });

  const block = (pem: string) => `|\n${pem.replace(/^(?=.)/gm, '    ')}`;
  const SECRETS = {
    data: (crt, key) =>
      `data:\n  ca.crt: ${btoa(EC.certificate)}\n  tls.crt: ${btoa(crt)}\n  tls.key: ${btoa(key)}\nkind: Secret\n`,
    'folded data': (crt, key) =>
      `data:\n  tls.key: ${block(btoa(key).replace(/.{1,76}/g, '$&\n'))}  tls.crt: "${btoa(crt)}"\n`,
    stringData: (crt, key) =>
      `stringData:\n  tls.crt: ${block(crt)}  tls.key: ${block(key)}type: kubernetes.io/tls\n`,
    JSON: (crt, key) => `${JSON.stringify({ stringData: { 'tls.crt': crt, 'tls.key': key } })}\n`,
  };
  for (const [name, secret] of Object.entries(SECRETS)) {
    it(`judges each Kubernetes Secret by itself: ${name}`, () => {
      const good = [secret(RSA.certificate, OWN), secret(EC.certificate, EC.own.SEC1)];
      assert.deepEqual(codesIn(good.join('---\n'), 'a.yaml'), []);
      assert.deepEqual(codesIn([...good, secret(RSA.certificate, EC.own.SEC1)].join('---\n'), 'a.yaml'), [
        'key-mismatch',
      ]);
      assert.deepEqual(
        codesIn([secret(RSA.certificate, ''), secret('', FOREIGN)].join('---\n'), 'a.yaml'),
        [],
      );
    });
  }
});

describe('a Sigstore certificate', () => {
  const pem = FILES.tenMinutes;
  const rawBytes = derIn(pem).toString('base64');
  const body = btoa(JSON.stringify({ spec: { signature: { publicKey: { content: btoa(pem) } } } }));
  const tlogEntries = [{ canonicalizedBody: body }];
  const BUNDLES = {
    'bundle 0.1 and 0.2': {
      verificationMaterial: { x509CertificateChain: { certificates: [{ rawBytes }] }, tlogEntries },
    },
    'bundle 0.3': { verificationMaterial: { tlogEntries, certificate: { rawBytes } } },
    npm: { attestations: [{ bundle: { verificationMaterial: { certificate: { rawBytes } } } }] },
    PyPI: { verification_material: { certificate: rawBytes, transparency_entries: tlogEntries } },
    cosign: { base64Signature: 'MEUC', cert: btoa(pem), rekorBundle: { Payload: { body } } },
    'an image': { annotations: { 'dev.sigstore.cosign/certificate': pem } },
  };
  for (const [name, bundle] of Object.entries(BUNDLES)) {
    it(`raises nothing in ${name}`, () => {
      for (const text of [JSON.stringify(bundle, null, 2), JSON.stringify(JSON.stringify(bundle))]) {
        assert.ok(findCredentials(text, 'a.json').length > 0);
        assert.deepEqual(codesIn(text, 'a.json'), []);
      }
    });
  }

  it('is known alone by Fulcio’s extensions, and not by its short life', () => {
    assert.deepEqual(codesIn(FILES.withFulcioExtension), []);
    assert.deepEqual(codesIn(JSON.stringify({ certificate: pem }), 'a.json'), ['expired']);
  });
});
