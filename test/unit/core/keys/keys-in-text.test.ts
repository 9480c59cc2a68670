import assert from 'node:assert/strict';
import { createPrivateKey } from 'node:crypto';
import { keysInText } from '../../../../src/core/keys/keys-in-text';
import { CERTIFICATES } from '../../../support/certificates';

const { key } = CERTIFICATES.middle;
const der = createPrivateKey(key).export({ type: 'pkcs8', format: 'der' });
const keysIn = (text) => [...keysInText(text, 'other')].flatMap((each) => each.key ?? []);
const pem = createPrivateKey(key).export({ type: 'pkcs8', format: 'pem' });

describe('the keys in a text', () => {
  for (const [title, text] of Object.entries({
    PEM: pem,
    'a comment': pem.replace(/^/gm, '// '),
    'a JSON string': JSON.stringify({ pem }),
    'bare base64': `key = "${der.toString('base64')}"`,
    'PEM in base64': `tls.key: ${Buffer.from(pem).toString('base64')}`,
  })) {
    it(`include one in ${title}`, () => assert.deepEqual(Buffer.from(keysIn(text)[0].der), der));
  }

  it('do not include one that is cut', () => assert.deepEqual(keysIn(pem.slice(0, 120)), []));
});
