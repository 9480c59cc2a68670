import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import jwt from 'jsonwebtoken';
import { CERTIFICATES } from '../../support/certificates';
import { git, HAS_GIT } from '../../support/git';
import { propertyRuns } from '../../support/property';
import { contentsOf, read, renew, renewJson } from './renewing';
import { DAY, folderWith, SECRET, tokenEndingIn } from './support';

const due = tokenEndingIn(5 * DAY, { role: 'admin' });
const state = fc.constantFrom('tracked', 'new', 'ignored', 'tracked though ignored');

describe('credlens renew, with a key that Git ignores', () => {
  it('signs into a file that Git may commit only if --key names the key', function () {
    if (!HAS_GIT) this.skip();
    fc.assert(
      fc.property(state, state, fc.boolean(), (ofKey, ofToken, isNamed) => {
        const states = { '.env.production': ofKey, 'a.env': ofToken };
        const which = (word) => Object.keys(states).filter((path) => states[path].includes(word));
        const folder = folderWith({ '.env.production': `A=1\nJWT_SECRET=${SECRET}\n`, 'a.env': due });
        writeFileSync(join(folder, '.gitignore'), which('ignored').join('\n'));
        git(folder, 'init');
        git(folder, 'add', '--force', '.gitignore', ...which('tracked'));
        const { status } = renew(folder, '--write', ...(isNamed ? ['--key', '.env.production'] : []));
        const isAllowed = isNamed || ofKey !== 'ignored' || ofToken === 'ignored';
        assert.deepEqual([status, read(folder, 'a.env') !== due], [isAllowed ? 0 : 1, isAllowed]);
      }),
      {
        ...propertyRuns(14),
        examples: [
          ['ignored', 'tracked', false],
          ['ignored', 'tracked', true],
          ['ignored', 'tracked though ignored', false],
          ['ignored', 'ignored', false],
          ['tracked though ignored', 'tracked', false],
        ],
      },
    );
  });

  it('names the file, also for a certificate', () => {
    const { pem, key } = CERTIFICATES.root;
    const files = { '.gitignore': '*.key', 'ca.pem': pem, 'ca.key': key };
    const folder = folderWith(files);
    assert.match(
      renew(folder, '--expired', '--new-keys', '--write').stdout,
      /ca\.key, which Git ignores.*--key/,
    );
    assert.deepEqual(contentsOf(folder), files);
  });

  it('needs no consent for a key that another file has too', () => {
    const env = `JWT_SECRET=${SECRET}\n`;
    const folder = folderWith({ '.gitignore': '.env', '.env': env, 'z/defaults.txt': env, a: due });
    const { status, credentials } = renewJson(folder);
    assert.deepEqual([status, credentials[0].key], [0, 'z/defaults.txt:1']);
  });

  it('takes with --key a value of any name from a settings file', () => {
    const outside = folderWith({ '.env': `PORT=1\nSESSIONS="${SECRET}"\n` });
    const folder = folderWith({ a: due });
    assert.match(renew(folder, '--key', join(outside, '.env'), '--write').stdout, /\.env:2\n/);
    assert.ok(jwt.verify(read(folder, 'a'), SECRET).exp > jwt.decode(due).exp);
  });
});
