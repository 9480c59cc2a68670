import assert from 'node:assert/strict';
import { describeExpiry } from '../../../../../src/core/formats/expiry/describe';
import { expiryFaults } from '../../../../../src/core/formats/expiry/faults';
import { fieldDetector } from '../../../../../src/core/formats/fields';
import { joseDetector } from '../../../../../src/core/formats/tokens/jose-detector';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { encodePart, makeJwt } from '../../../../support/tokens';

// 2023-11-14 22:13:20 UTC
const END = 1_700_000_000;

const credentialIn = (text: string) =>
  [...joseDetector.find(text), ...fieldDetector.find(text)][0].credential;

function cardOf(text: string, seconds = END - 900, skewMs = 0, timeZone = 'Asia/Kolkata') {
  const view = { now: seconds * 1000, settings: { ...DEFAULT_SETTINGS, skewMs }, timeZone };
  const card = describeExpiry(credentialIn(text), view);
  return {
    ...card,
    shown: Object.fromEntries(card.rows.filter((row) => !row.detail).map((row) => [row.label, row.value])),
    leading: card.rows.filter((row) => !row.detail && !row.below).map((row) => row.label),
    said: card.notes.map((note) => note.text).join('\n'),
  };
}

const faultsOf = (text: string, seconds: number) =>
  expiryFaults(credentialIn(text), seconds * 1000, DEFAULT_SETTINGS);

describe('the expiry card', () => {
  const token = makeJwt({ iat: END - 3600, exp: END });

  it('gives the countdown, the bar, the times and the edge', () => {
    const { title, subtitle, headline, bar, period, shown, leading, said, actions } = cardOf(token);
    assert.deepEqual(
      [title, subtitle, headline, bar],
      ['JWT', 'HS256', 'expires in 15 min', { elapsed: 0.75 }],
    );
    assert.deepEqual(period, {
      local: '2023-11-15 02:43:20 to 03:43:20 local',
      utc: '2023-11-14 21:13:20 to 22:13:20 UTC',
    });
    assert.deepEqual(shown, {
      Start: 'none is stated, so it is never too early',
      Lifetime: '1 h',
      Clock: "epoch seconds, on the verifier's clock",
      'At the end': 'refused from the end instant on · no skew allowed',
    });
    assert.deepEqual(leading, []);
    assert.equal(said, 'Signature not checked');
    assert.deepEqual(actions, ['verify', 'edit', 'openDecoded', 'renew']);
  });

  it('points out an issue time that lies ahead, unless the skew covers it', () => {
    assert.match(cardOf(token, END - 3601).said, /issue time is in the future/);
    assert.doesNotMatch(cardOf(token, END - 3601, 1000).said, /future/);
  });

  it('does not repeat UTC where that is the local zone', () => {
    const { period, rows } = cardOf(token, END - 900, 0, 'UTC');
    assert.deepEqual([period.local, period.utc], ['2023-11-14 21:13:20 to 22:13:20 UTC', undefined]);
    assert.equal(rows.find(({ label }) => label === 'Expires').value, '2023-11-14 22:13:20 UTC');
  });

  it('leads with the edge and the skew only where they decide', () => {
    assert.deepEqual(cardOf(token, END - 5).leading, ['At the end']);
    assert.deepEqual(cardOf(token, END + 80, 90_000).leading, ['Skew']);
    assert.deepEqual(cardOf(token, END - 900, 90_000).leading, []);
  });

  it('counts a life from the issue time where the start is backdated', () => {
    const { bar, shown } = cardOf(makeJwt({ nbf: 0, iat: END - 3600, exp: END }), END - 900, 0, 'UTC');
    assert.deepEqual(
      [bar.elapsed, shown.Lifetime, shown['Not before']],
      [0.75, '1 h', '1970-01-01 00:00:00 UTC'],
    );
  });

  it('says that verifiers disagree on an exp of 0', () => {
    for (const claims of [{ exp: 0 }, { iat: END, exp: 0 }])
      assert.match(cardOf(makeJwt(claims)).said, /Verifiers disagree/);
    assert.doesNotMatch(cardOf(makeJwt({ exp: 1 })).said, /disagree/);
  });

  it('says what the skew changes', () => {
    assert.equal(
      cardOf(makeJwt({ nbf: END - 3600, exp: END }), END, 90_000).shown.Skew,
      '1 min 30 s allowed: accepted from 2023-11-14 21:11:50 UTC until 2023-11-14 22:14:50 UTC',
    );
  });

  it('shows claims exactly and in order, with their meanings', () => {
    const claims = String.raw`{"id":9007199254740993,"2":1.10,"sub":"Zo\u00eb 秘密","aud":["a","b"],"exp":1700000000.25,"__proto__":{}}`;
    assert.deepEqual(cardOf(makeJwt(claims)).blocks?.at(-1)?.text.split('\n'), [
      '{',
      '  "id": 9007199254740993,',
      '  "2": 1.10,',
      '  "sub": "Zoë 秘密", // subject',
      '  "aud": ["a", "b"], // audience',
      '  "exp": 1700000000.25, // expires 2023-11-14 22:13:20.250 UTC',
      '  "__proto__": {}',
      '}',
    ]);
  });

  it('indents a long claim as JSON.stringify does', () => {
    const claims = { roles: [{ name: 'x'.repeat(80), none: [], more: { a: '{[,:\\"' } }, 1] };
    assert.equal(cardOf(makeJwt(claims)).blocks?.at(-1)?.text, JSON.stringify(claims, null, 2));
  });

  it('calls out alg: none', () => {
    const card = cardOf(`${encodePart({ alg: 'nOnE' })}.${encodePart({ exp: END })}.`);
    assert.equal(card.subtitle, 'unsigned');
    assert.match(card.said, /alg: none/);
  });

  it('notes the limits on size and nesting', () => {
    const nested = (depth: number) =>
      makeJwt(`{"exp":${END},"a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`);
    assert.equal(cardOf(nested(100)).headline, 'expires in 15 min');
    for (const depth of [101, 100_000]) assert.match(cardOf(nested(depth)).said, /nested more than 100 deep/);
    const large = cardOf(makeJwt({ exp: END, filler: 'x'.repeat(1024 * 1024) }));
    assert.match(large.said, /larger than 1 MB/);
    assert.deepEqual([large.headline, large.blocks?.length], ['expiry unknown', 1]);
  });

  it('shows the sum of a length and an issue time, and says what cannot be known', () => {
    assert.equal(
      cardOf(`{ created_at: ${END - 7200}, expires_in: 7200 }`).shown.Computed,
      'created_at 1699992800 + expires_in 7200 s = 2023-11-14 22:13:20 UTC',
    );
    assert.match(cardOf(`{ expires_in: ${7200} }`).said, /no issue time/);
    assert.match(cardOf(`expiry: ${'2023-11-14 22:13:20'}`).said, /No time zone in expiry/);
  });
});

describe('expiry faults', () => {
  const codes = (claims: string | object) => faultsOf(makeJwt(claims), END - 1e8).map(({ code }) => code);

  it('say what happened, when, and what to do', () => {
    const token = makeJwt({ nbf: END - 1e8, exp: END });
    const messages = [END + 7e7, END - 724, END - 1e8 - 300].map((now) => faultsOf(token, now)[0].message);
    assert.match(messages[0], /^JWT expired 2 years ago \(2023-11-14 22:13:20 UTC\)\. Replace it\.$/);
    assert.match(messages[1], /^JWT expires in 12 min \(/);
    assert.match(messages[2], /^JWT starts in 5 min .* Check the clocks/);
    assert.deepEqual(faultsOf(token, END - 5e7), []);
  });

  it('warn of a field that ends soon, but not of one that has ended', () => {
    assert.equal(faultsOf(`expires_at: ${END}`, END - 1)[0].code, 'expiring');
    assert.deepEqual(faultsOf(`expires_at: ${END}`, END), []);
  });

  it('show the year that verifiers read beside the date that was meant', () => {
    const [{ code, message }] = faultsOf(makeJwt({ exp: END * 1000 }), END);
    assert.equal(code, 'suspect-time');
    assert.match(message, /milliseconds.*year 55840.*2023-11-14 22:13:20 UTC/);
  });

  it('suspect each classic slip', () => {
    const slips = [
      ...[String(END), null, true, [END], '2030-01-01T00:00:00Z', END * 1e6, END * 1e9].map((exp) => ({
        exp,
      })),
      { iat: END + 1, exp: END },
      { nbf: END + 1, exp: END },
      { iat: END * 1000, exp: END },
    ];
    for (const claims of slips) assert.ok(codes(claims).includes('suspect-time'), JSON.stringify(claims));
  });

  it('suspect no deliberate "never"', () => {
    const nevers =
      '2147483647 9999999999 253402300799 9999999999999 9007199254740991 9223372036854775807 1e999';
    for (const exp of nevers.split(' '))
      assert.deepEqual(codes(`{"iat":${END - 2e8},"exp":${exp}}`), [], exp);
  });
});
