import assert from 'node:assert/strict';
import { deflateRawSync } from 'node:zlib';
import { SAML_MESSAGES } from '../../../../../src/core/formats/saml';
import { MAX_CREDENTIAL_BYTES } from '../../../../../src/core/limits';
import { readCases } from '../../../../support/cases';
import { assertSurvivesDamage, expiringIn, onlyOneIn } from '../../../../support/expiring';

const CASES = readCases('expiry/saml.jsonl');
const SIGNED: string = CASES[0].text;

const at = (minute: number) => new Date(Date.UTC(2031, 0, 1, 0, minute)).toISOString();
const assertion = (...parts: string[]) => `<Assertion ID="a">${parts.join('')}</Assertion>`;
const conditions = (minute: number) => `<Conditions NotOnOrAfter='${at(minute)}'/>`;
const confirmation = (minute: number) => `<s2:SubjectConfirmationData\n  NotOnOrAfter="${at(minute)}"/>`;
const redirect = (xml: string) =>
  `https://sp.example.com/acs?SAMLResponse=${encodeURIComponent(deflateRawSync(xml).toString('base64'))}&RelayState=a`;

describe('SAML assertions', () => {
  for (const { name, source, text, expiresAt, notBefore } of CASES) {
    it(`reads ${name} from ${source}, as XML and in both bindings`, () => {
      const message = `<p:Response>${text}</p:Response>`;
      const posted = Buffer.from(message).toString('base64');
      const forms = [
        message,
        JSON.stringify({ message }),
        `<input name="SAMLResponse" value="${posted}">`,
        `SAMLResponse=${encodeURIComponent(posted)}&RelayState=a`,
        redirect(message),
        JSON.stringify({ name: 'SAMLResponse', value: deflateRawSync(message).toString('base64') }),
      ];
      for (const form of forms) {
        const found = onlyOneIn(form);
        assert.deepEqual([found.kind, found.expiresAt, found.notBefore], ['saml', expiresAt, notBefore]);
      }
      assert.equal(onlyOneIn(message).source, text);
    });
  }

  it('is not ended by one confirmation when another has no end', () => {
    const confirmed = (data: string) => `<SubjectConfirmation Method="bearer">${data}</SubjectConfirmation>`;
    const endless = [
      confirmed(''),
      confirmed('<SubjectConfirmationData Recipient="a"/>'),
      '<s2:SubjectConfirmation/>',
    ];
    for (const other of endless) {
      assert.equal(onlyOneIn(assertion(confirmed(confirmation(2)), other, conditions(9))).expiresAt, at(9));
      assert.equal(onlyOneIn(assertion(other, confirmed(confirmation(2)))).window.end, 'never');
    }
    assert.equal(onlyOneIn(assertion(confirmed(confirmation(2)), conditions(9))).expiresAt, at(2));
  });

  it('starts with the first confirmation that starts', () => {
    const from = (minute: number) => `<SubjectConfirmationData NotBefore="${at(minute)}"/>`;
    const startOf = (...parts: string[]) => onlyOneIn(assertion(...parts, conditions(9))).notBefore;
    assert.equal(startOf(from(3), from(1)), at(1));
    assert.equal(startOf(from(3), confirmation(9)), undefined);
  });

  it('ends with the earlier of its conditions and its last confirmation', () => {
    const endOf = (...parts: string[]) => onlyOneIn(assertion(...parts)).expiresAt;
    assert.equal(endOf(confirmation(5), conditions(9)), at(5));
    assert.equal(endOf(confirmation(9), conditions(5)), at(5));
    assert.equal(endOf(confirmation(2), confirmation(7), conditions(9)), at(7));
    assert.equal(endOf(`<!-- ${confirmation(1)} -->`, conditions(9)), at(9));
  });

  it('keeps the times of neighbouring and nested assertions apart', () => {
    const text =
      assertion(conditions(9), `<Advice>${assertion(conditions(1))}</Advice>`) + assertion(conditions(5));
    assert.deepEqual(
      expiringIn(text).map(({ expiresAt }) => expiresAt),
      [at(9), at(1), at(5)],
    );
  });

  it('notes the ends of the session and of the signing certificate, which are not its own', () => {
    const found = onlyOneIn(assertion(conditions(9), `<AuthnStatement SessionNotOnOrAfter="${at(1)}"/>`));
    assert.equal(found.expiresAt, at(9));
    assert.match(found.notes, /limits the login/);
    assert.match(onlyOneIn(SIGNED).notes, /signing certificate has its own end: 2031-01-01/);
    assert.equal(onlyOneIn(SIGNED).row('Subject'), 'ana@example.com');
  });

  it('says that an encrypted one cannot be read', () => {
    const found = onlyOneIn(CASES.find(({ name }) => name === 'saml-encrypted').text);
    assert.equal(found.window.end, 'unknown');
    assert.match(found.notes, /encrypted/);
  });

  it('inflates up to the limit, and refuses with a note past it', () => {
    const ofSize = (size: number) => onlyOneIn(redirect(assertion(conditions(9)).padEnd(size)));
    assert.equal(ofSize(MAX_CREDENTIAL_BYTES).expiresAt, at(9));
    for (const size of [MAX_CREDENTIAL_BYTES + 1, 50 * MAX_CREDENTIAL_BYTES]) {
      assert.equal(ofSize(size).window.end, 'unknown');
      assert.match(ofSize(size).notes, /more than 1 MB/);
    }
  });

  it('reads the end of any other message, as XML and in both bindings', () => {
    for (const xml of [
      `<samlp:LogoutRequest ID="a" IssueInstant="${at(0)}"\n  NotOnOrAfter="${at(5)}"><NameID>a</NameID></samlp:LogoutRequest>`,
      `<AuthnRequest IssueInstant="${at(0)}"><Issuer>a</Issuer>${confirmation(9)}${conditions(5)}</AuthnRequest>`,
      `<Response ID="a">${assertion(conditions(5)).replace('ID="a"', `IssueInstant="${at(0)}"`)}</Response>`,
    ]) {
      for (const text of [xml, JSON.stringify(xml), redirect(xml), Buffer.from(xml).toString('base64')]) {
        const { kind, expiresAt, window } = onlyOneIn(text);
        assert.deepEqual([kind, expiresAt, window.issued], ['saml', at(5), Date.parse(at(0))], text);
      }
    }
  });

  it('is quiet on templates and other messages', () => {
    const texts = [
      assertion('<Conditions NotOnOrAfter="{{end}}"/>'),
      assertion(`<AuthnStatement SessionNotOnOrAfter="${at(1)}"/>`),
      `<LogoutRequest IssueInstant="${at(1)}" NotOnOrAfter="{{end}}"/>`,
      `<AuthnRequest ID="a"></AuthnRequest>${conditions(1)}`,
      '<EncryptedAssertion><CipherValue>...</CipherValue></EncryptedAssertion>',
      redirect('<AuthnRequest ID="a" Version="2.0"></AuthnRequest>'),
      'const SAMLResponse = theEncodedResponseOfTheIdentityProvider;',
    ];
    for (const text of texts) assert.deepEqual(expiringIn(text), [], text);
  });

  it('finds a real one after a megabyte of hostile repeats', () => {
    for (const repeat of [
      '<Assertion>',
      '<Assertion ',
      '<Assertion><!--',
      'SAMLResponse=',
      '<LogoutRequest NotOnOrAfter=',
    ]) {
      assert.equal(onlyOneIn(`${repeat.repeat(1e6 / repeat.length)}\n${SIGNED}`).source, SIGNED);
    }
  });

  it('property: damaged text never throws, and ranges lie inside it', () => {
    const samples = CASES.flatMap(({ text }) => [text, redirect(text)]);
    assertSurvivesDamage(SAML_MESSAGES.detectors, samples);
  });
});
