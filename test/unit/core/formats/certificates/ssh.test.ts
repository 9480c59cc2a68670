import assert from 'node:assert/strict';
import { sshDetector } from '../../../../../src/core/formats/certificates/ssh';
import { readCases } from '../../../../support/cases';
import { assertSurvivesDamage, expiringIn, onlyOneIn } from '../../../../support/expiring';

// The expected values are the arguments that ssh-keygen was given.
const CASES = readCases('expiry/ssh.jsonl');
const signed = (name: string): string => CASES.find((each) => each.name === name).text;

describe('SSH certificates', () => {
  for (const { name, source, text, expiresAt, notBefore } of CASES) {
    it(`reads ${name}, made by ${source}`, () => {
      const found = onlyOneIn(`${text} ana@example.com\n`);
      assert.deepEqual([found.source, found.expiresAt, found.notBefore], [text, expiresAt, notBefore]);
      assert.deepEqual(['Key ID', 'Principals', 'Serial'].map(found.row), [
        'demo',
        'ana, bo',
        '18446744073709551614',
      ]);
      assert.equal(found.suspicion, undefined);
    });
  }

  it('knows forever, the role and the restrictions', () => {
    assert.equal(onlyOneIn(signed('forever')).window.end, 'never');
    assert.equal(onlyOneIn(signed('always')).details.subtitle, 'host');
    assert.equal(onlyOneIn(signed('rsa')).row('Restrictions'), 'force-command /bin/true');
  });

  it('is quiet on one that is cut or names another type', () => {
    assert.deepEqual(expiringIn(signed('rsa').slice(0, -40)), []);
    assert.deepEqual(expiringIn(signed('rsa').replace('ssh-rsa', 'ecdsa-sha2-nistp256')), []);
  });

  it('property: damaged text never throws, and ranges lie inside it', () => {
    assertSurvivesDamage(
      [sshDetector],
      CASES.map(({ text }) => text),
    );
  });
});
