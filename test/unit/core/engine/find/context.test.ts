import assert from 'node:assert/strict';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { readCases } from '../../../../support/cases';
import { BCRYPT, EXPIRED_JWT } from '../../../../support/specimens';

const DOUBLED = BCRYPT.replaceAll('$', '$$$$');
const ESCAPED = BCRYPT.replaceAll('$', '\\$');

/** `§` stands for the credential. */
function contextIn(file, template, credential) {
  const findings = findCredentials(
    template.replace('§', () => credential),
    file,
  );
  assert.equal(findings.length, 1);
  return findings[0].context;
}

describe('the context of a finding', () => {
  describe('dollar expansion', () => {
    for (const { file, text, expands, escape } of readCases('dollar-traps.jsonl')) {
      it(`${expands ? 'is certain' : 'does not happen'} in ${file}: ${JSON.stringify(text)}`, () => {
        const context = contextIn(file, text, BCRYPT);
        assert.deepEqual([context.dollars?.certainly ?? false, context.dollarEscape], [expands, escape]);
        if (escape)
          assert.equal(
            contextIn(
              file,
              text,
              BCRYPT.replaceAll('$', () => escape),
            ).dollars,
            undefined,
          );
      });
    }

    it('is seen when only some signs are escaped, or in the wrong way', () => {
      assert.ok(contextIn('compose.yaml', 'a: §', DOUBLED.replace('10$$', '10$')).dollars);
      assert.ok(contextIn('compose.yaml', 'a: §', ESCAPED).dollars);
      assert.ok(contextIn('a.sh', 'A=§', DOUBLED).dollars);
      assert.ok(contextIn('a.sh', 'A=`echo §`', ESCAPED).dollars);
      assert.ok(contextIn('Makefile', 'a:\n\techo "§"', DOUBLED).dollars);
    });

    it('does not happen in PHP, where no name follows a sign', () => {
      assert.equal(contextIn('a.php', '<?php $a = "§";', BCRYPT.replace('$abc', '$1bc')).dollars, undefined);
    });

    it('depends on the loader in a .env file', () => {
      assert.equal(contextIn('.env', 'A=§', BCRYPT).dollars.certainly, false);
      assert.equal(contextIn('.env', "A='§'", BCRYPT).dollars.certainly, false);
    });
  });

  describe('expired on purpose', () => {
    const cases = {
      "const expiredToken = '§';": true,
      'TOKEN_EXPIRED: str = "Bearer §"': true,
      '{"ok": "x", "expired": "§"}': true,
      "const expired =\n  '§';": true,
      'expired_cert: >-\n  §': true,
      "store.set('expired-token', '§')": true,
      '- name: EXPIRED_TOKEN\n  value: §': true,
      '<add key="ExpiredToken" value="§"/>': true,
      "assertExpired('§')": true,
      "expect(isExpired('§')).toBe(false)": false,
      "if (jwt.is_token_expired(\n  '§')": false,
      "refute Token.expired?('§')": false,
      "const unexpiredToken = '§';": false,
      "const notExpired = '§';": false,
      'NON_EXPIRED=§': false,
      '{"expired": "x", "ok": "§"}': false,
      "const expired = false, token = '§';": false,
      "const expired = 'x';\nconst token = '§';": false,
      "// expired\nconst token = '§';": false,
      '<expired>x</expired><ok>§</ok>': false,
    };
    for (const [text, expected] of Object.entries(cases)) {
      it(`is ${expected} for ${JSON.stringify(text)}`, () => {
        assert.equal(contextIn('a.txt', text, EXPIRED_JWT).expiredOnPurpose ?? false, expected);
      });
    }

    it("goes by the file's name, not its folder's", () => {
      const byPath = (path) => contextIn(path, '§', EXPIRED_JWT).expiredOnPurpose ?? false;
      const paths = [
        'a/expired.jwt',
        'a\\tokenExpired.txt',
        'unexpired.jwt',
        'expired/a.jwt',
        'expired\\a.jwt',
      ];
      assert.deepEqual(paths.map(byPath), [true, true, false, false, false]);
    });
  });

  describe('silence', () => {
    const cases = {
      "a = '§' # credlens-ignore": true,
      '  // credlens-ignore: a fixture\r\n  a = "§"': true,
      '<!-- credlens-ignore -->\r<a>§</a>': true,
      '/* credlens-ignore */\na("§")': true,
      "// credlens-ignore\nconst a =\n  '§';": true,
      'a: | # credlens-ignore\n  §': true,
      '# credlens-ignore\ncurl \\\n  -s \\\n  -H "Authorization: Bearer §"': true,
      "b = 1 # credlens-ignore\na = '§'": false,
      "/* credlens-ignore */ b = 1;\na = '§'": false,
      "# credlens-ignore\n\na = '§'": false,
      '# credlens-ignore\ntokens:\n  a: §': false,
      "a = '§'\n# credlens-ignore": false,
    };
    for (const [text, expected] of Object.entries(cases)) {
      it(`is ${expected} for ${JSON.stringify(text)}`, () => {
        assert.equal(contextIn('a.txt', text, EXPIRED_JWT).silenced ?? false, expected);
      });
    }

    it('covers the lines that a patch removes', () => {
      const silenced = (sign) =>
        contextIn('a.patch', `@@ -1 +1 @@\n${sign}a = "§"\n`, EXPIRED_JWT).silenced ?? false;
      assert.deepEqual(['-', '+', ' '].map(silenced), [true, false, false]);
    });
  });

  it('sees spaces that pad a hash inside its quotes', () => {
    const padded = (text) => contextIn('a.sql', text, BCRYPT).padded ?? false;
    assert.deepEqual(["('§    ')", '" §"', "('§')", 'it is § "a"'].map(padded), [true, true, false, false]);
  });
});
