import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { CompactEncrypt } from 'jose';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { encodePart, makeJwt, signParts } from '../../../../support/tokens';

const END = 1_700_000_000;
const TOKEN = makeJwt({ exp: END });

function read(text: string) {
  return findCredentials(text, '').map(({ start, end, credential }) => {
    assert.ok(credential.window);
    return [credential.kind.id, text.slice(start, end), credential.window.end];
  });
}

function finds(kind: string, token: string, end: number | string = END * 1000) {
  assert.deepEqual(read(`token: ${token} (old)`), [[kind, token, end]]);
}

describe('JWT', () => {
  for (const [before, after] of [
    ['Bearer', ''],
    ['20', '. Next'],
    ['key', '.json'],
    ['keyJar_', '.'],
    ['~~', '~~'],
    ['a.b.', '&x=1'],
    ['eyJ'.repeat(500), ','],
    [`${encodePart({ alg: 'HS256' })}... `, ''],
  ]) {
    it(`is found between "${before.slice(0, 9)}" and "${after}"`, () => {
      assert.deepEqual(read(before + TOKEN + after), [['jwt', TOKEN, END * 1000]]);
    });
  }

  it('may have whitespace anywhere in its header', () => {
    for (const start of [
      '{ ',
      '{  ',
      '{\n',
      '{\n  ',
      '{\n\t',
      '{\r\n',
      '{\t',
      '{ \n',
      ' {',
      '\n{',
      '{"$":1,',
    ]) {
      finds('jwt', makeJwt({ exp: END }, `${start}"alg": "HS256"\n}`));
    }
  });

  it('may have padded parts', () => {
    const pad = (part: string) => part.padEnd(Math.ceil(part.length / 4) * 4, '=');
    for (const kid of ['a', 'ab', 'abc']) {
      finds('jwt', makeJwt({ kid, exp: END }, { alg: 'HS256', kid }).split('.').map(pad).join('.'));
    }
  });

  it('ends in a dot when unsigned', () =>
    finds('jwt', `${encodePart({ alg: 'none' })}.${encodePart({ exp: END })}.`));
  it('may have a made-up signature', () => finds('jwt', TOKEN.replace(/[^.]+$/, 'signature')));
  it('may claim to be unsigned and still carry a signature', () =>
    finds('jwt', TOKEN.replace(/.*\./, `${encodePart({ alg: 'none' })}..`), 'unknown'));
  it('may be detached', () => finds('jwt', TOKEN.replace(/\..*\./, '..'), 'unknown'));
  it('may have a payload that is not JSON', () => finds('jwt', makeJwt('hello'), 'never'));

  it('takes its times from the innermost token, up to the limit', () => {
    const wrap = (inner: string) => makeJwt(inner, { alg: 'HS256', cty: 'JWT' });
    finds('jwt', wrap(wrap(TOKEN)));
    finds('jwt', wrap(wrap(wrap(wrap(wrap(TOKEN))))), 'unknown');
  });

  it('keeps the milliseconds of a fractional exp, and times past 2038', () => {
    for (let ms = 1; ms < 1000; ms += 37) {
      finds('jwt', makeJwt(`{"exp":4102444800.${String(ms).padStart(3, '0')}}`), 4102444800000 + ms);
    }
  });

  it('ignores an exp inside another claim', () => finds('jwt', makeJwt({ act: { exp: END } }), 'never'));

  it('is not a cursor, a cookie or a shortened example', () => {
    const [header, payload] = TOKEN.split('.');
    for (const text of [
      encodePart({ id: 42, after: 'alg' }),
      signParts(`${encodePart({ cart: [1], alg: 7 })}.${payload}`),
      `${header}.payload.signature`,
      `${header}.${payload}...`,
      `${header}.${payload.slice(0, 10)}...`,
      `${header}.${payload}`,
      `${header}..`,
    ]) {
      assert.deepEqual(read(text), [], text);
    }
  });
});

describe('JWE', () => {
  const encrypt = (header: object) =>
    new CompactEncrypt(Buffer.from(JSON.stringify({ exp: END })))
      .setProtectedHeader({ alg: 'dir', enc: 'A128GCM', ...header })
      .encrypt(new Uint8Array(16));

  it('is one finding with an unknown end', async () => {
    finds('jwe', await encrypt({}), 'unknown');
    finds('jwe', await encrypt({ alg: 'A128KW' }), 'unknown');
  });

  it('uses an exp that its header repeats', async () => finds('jwe', await encrypt({ exp: END })));

  it('is no JWT when cut to three parts', async () => {
    assert.deepEqual(read((await encrypt({ alg: 'A128KW' })).split('.', 3).join('.')), []);
  });
});

describe('SD-JWT', () => {
  const name = encodePart(['salt', 'name', 'Ada']);
  const element = encodePart(['salt', 'DE']);

  it('takes in its disclosures and its key binding', () => {
    const binding = makeJwt({ iat: END - 60 }, { typ: 'kb+jwt', alg: 'HS256' });
    for (const tail of ['', `${name}~${element}~`, binding, `${name}~${binding}`])
      finds('sd-jwt', `${TOKEN}~${tail}`);
  });

  it('reads exp from a disclosure, unless the payload has one', () => {
    const disclosure = encodePart(['salt', 'exp', END + 5]);
    const issued = makeJwt({ _sd: [createHash('sha256').update(disclosure).digest('base64url')] });
    finds('sd-jwt', `${issued}~${name}~${disclosure}~`, (END + 5) * 1000);
    finds('sd-jwt', `${TOKEN}~${disclosure}~`);
  });

  it('is not two tokens joined by a tilde', () => {
    assert.deepEqual(read(`${TOKEN}~${TOKEN}`), Array(2).fill(['jwt', TOKEN, END * 1000]));
  });
});

describe('PASETO', () => {
  // A signature of closing braces shows whether it is cut off by its length.
  const body = (claims: object, signatureBytes: number) =>
    encodePart(JSON.stringify(claims) + '}'.repeat(signatureBytes));
  const exp = '2023-11-15T03:43:20+05:30';

  for (const [version, signatureBytes] of Object.entries({ v1: 256, v2: 64, v3: 96, v4: 64 })) {
    it(`reads ${version}.public, with and without a footer`, () => {
      const token = `${version}.public.${body({ exp }, signatureBytes)}`;
      finds('paseto', token);
      finds('paseto', `${token}.${encodePart({ kid: 'key-1' })}`);
      assert.deepEqual(read(`${token}. Then`), [['paseto', token, END * 1000]]);
    });
  }

  it('may have no end, or one that cannot be read', () => {
    finds('paseto', `v4.public.${body({ sub: 'a' }, 64)}`, 'never');
    finds('paseto', `v4.public.${body({ exp: END }, 64)}`, 'unknown');
    finds('paseto', `v4.local.${Buffer.alloc(90, 0xfe).toString('base64url')}`, 'unknown');
  });

  it('is not a package name or a cut token', () => {
    const cut = `v4.public.${body({ exp, sub: 'a'.repeat(99) }, 64).slice(0, 120)}...`;
    for (const text of ['api.v1.public.Users', 'host.v2.local.example', cut])
      assert.deepEqual(read(text), []);
  });
});
