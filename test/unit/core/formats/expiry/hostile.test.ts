import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describeExpiry } from '../../../../../src/core/formats/expiry/describe';
import { expiryFaults } from '../../../../../src/core/formats/expiry/faults';
import { fieldDetector } from '../../../../../src/core/formats/fields';
import { joseDetector } from '../../../../../src/core/formats/tokens/jose-detector';
import { pasetoDetector } from '../../../../../src/core/formats/tokens/paseto';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { propertyRuns } from '../../../../support/property';
import { encodePart, makeJwt } from '../../../../support/tokens';

const END = 1_700_000_000;
const HEADER = encodePart({ alg: 'HS256' });
const JWT = makeJwt({ exp: END });
const paseto = (claims: string) => `v4.public.${encodePart(claims + 's'.repeat(64))}`;

const SUBJECTS = [
  {
    name: 'JOSE tokens',
    detector: joseDetector,
    real: JWT,
    pieces: [
      'eyJ',
      'eyJhbGci.',
      'ewog=',
      `${HEADER}.`,
      HEADER,
      `${JWT}~`,
      `~${encodePart(['s', 'exp', 1])}`,
      '.',
      '=',
    ],
  },
  {
    name: 'PASETO',
    detector: pasetoDetector,
    real: paseto('{}'),
    pieces: ['v4.public.', 'v2.local.', `v4.public.${'A_'.repeat(50)}`, 'A', '.'],
  },
  {
    name: 'fields',
    detector: fieldDetector,
    real: `{expires_at: ${END}}`,
    pieces: [
      `exp:${END},`,
      'expires_in=1\n',
      'exp: a = b(',
      'int64 ',
      '.setExpiry(',
      'expiry=datetime(2030,6,15,',
      'expiry=a(1).b(2).',
      '("exp",',
      'A.EXP,',
      'expiry ?? ',
      'expiry = a || ',
      'expiry { ',
      '<key>Expiry</key>',
      `validUntil=${END} `,
      'a_',
      ':',
      '=',
      ' ',
      '\n',
      '\n ',
      '- ',
      '{',
      ']',
      '"',
      'a:"',
      'a:\n',
      '<a ',
      '<a>',
      '<expiry>',
      '</expiry>',
      '1',
      '\n[',
    ],
  },
];

function checkMatches(detector, text: string) {
  let covered = 0;
  for (const { start, end, credential } of detector.find(text)) {
    assert.ok(start >= covered && end > start && end <= text.length);
    assert.equal(credential.text, text.slice(start, end));
    covered = end;
    const view = {
      now: END * 1000,
      settings: { ...DEFAULT_SETTINGS, skewMs: 1000 },
      timeZone: 'Asia/Kolkata',
    };
    const { headline, rows, bar } = describeExpiry(credential, view);
    const messages = expiryFaults(credential, view.now, view.settings).map(({ message }) => message);
    assert.doesNotMatch(
      [headline, ...rows.map(({ value }) => value), ...messages].join(),
      /NaN|undefined|Infinity/,
    );
    assert.ok(!bar || (bar.elapsed >= 0 && bar.elapsed <= 1));
  }
}

for (const { name, detector, real, pieces } of SUBJECTS) {
  describe(`${name} in hostile text`, () => {
    // In quadratic time these would take hours.
    for (const piece of pieces) {
      it(`are found after a megabyte of ${JSON.stringify(piece.slice(0, 16))}`, () => {
        const text = `${piece.repeat(2 ** 20 / piece.length)}\n${real}`;
        assert.ok(real.includes(detector.find(text).at(-1)?.credential.text ?? 'nothing'));
      });
    }

    it('property: never throw, and have ranges in order inside the text', () => {
      const fragment = fc.oneof(
        fc.constantFrom(real, ...pieces),
        fc.nat(real.length).map((at) => real.slice(0, at)),
        fc.string({ unit: 'binary', maxLength: 3 }),
      );
      fc.assert(
        fc.property(fc.array(fragment, { maxLength: 20, size: 'max' }), (parts) =>
          checkMatches(detector, parts.join('')),
        ),
        propertyRuns(1000),
      );
    });
  });
}

describe('tokens with any claims', () => {
  it('property: get a card', () => {
    const number = fc
      .oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.maxSafeInteger())
      .map(String);
    const time = fc.oneof(
      number,
      number.map((digits) => `"${digits}"`),
      fc.constantFrom('1e999', '-1e999', '8640000000000', '"2030-01-01"'),
      fc.json(),
    );
    const claims = fc
      .tuple(time, time, time, fc.json())
      .map(([exp, nbf, iat, other]) => `{"exp":${exp},"nbf":${nbf},"iat":${iat},"x":${other}}`);
    fc.assert(
      fc.property(claims, (json) => {
        assert.equal(joseDetector.find(makeJwt(json)).length, 1);
        checkMatches(joseDetector, makeJwt(json));
        checkMatches(pasetoDetector, paseto(json));
      }),
      propertyRuns(500),
    );
  });
});
