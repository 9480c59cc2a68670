import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/support/paths';

describe('the notices of a build', () => {
  for (const [library, credit] of [
    ['hash-wasm', /Copyright 2009 Colin Percival[^]*Redistributions in binary form/],
    ['hash-wasm', /sha512\.c[^]*Aleksey Kravchenko/],
    ['node-forge', /Paul Tero/],
    ['node-forge', /base-x contributors/],
    ['@phi-ag/argon2', /reference implementation/],
  ] as const) {
    it(`credit ${credit.source} inside ${library}`, () => {
      const sections = readFileSync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8').split(/^-{80}\n\n/m);
      assert.match(sections.find((section) => section.startsWith(`${library} `)) ?? '', credit);
    });
  }
});
