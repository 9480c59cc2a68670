import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { creatableSchemes } from '../../../../../src/core/formats/hashes/catalogue';
import { parseHash } from '../../../../../src/core/formats/hashes/parse';
import { FORMATS } from '../../../../../src/core/formats/hashes/schemes';
import { PRODUCERS } from '../../../../interop/producers';
import { sample } from './samples';

const page = readFileSync(resolve(__dirname, '../../../../../docs/hashes.md'), 'utf8');
const schemes = creatableSchemes();

/** The cells of the table under a heading, without backticks. */
function table(heading) {
  const section = page.split(/^## /m).find((each) => each.startsWith(heading));
  const lines = section.split('\n').filter((line) => line.startsWith('|'));
  return lines.slice(2).map((line) =>
    line
      .replaceAll('`', '')
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

describe('docs/hashes.md', () => {
  it('lists every scheme with its users, standing, options and defaults', () => {
    const expected = FORMATS.map(({ id, usedBy }) => {
      const entry = schemes.find((each) => each.id === id);
      const options = (entry?.options ?? [])
        .filter(({ name }) => !['salt', 'ln', 'lengthCheck'].includes(name))
        .map((option) => (option.default === undefined ? option.name : `${option.name}=${option.default}`));
      const uncreated = parseHash(sample(id)).hash.recipe ? 'verify only' : 'explain only';
      return [id, usedBy, entry?.standing ?? uncreated, options.join(' ')];
    });
    assert.deepEqual(
      table('Schemes').map(([id, , ...rest]) => [id, ...rest]),
      expected,
    );
  });

  it('shows how each scheme begins', () => {
    for (const [id, begins] of table('Schemes')) {
      const shapes = begins.split(' ').map((shape) => shape.replace(/[$*{}]/g, '\\$&').replaceAll('…', '.+'));
      assert.match(sample(id), new RegExp(`^(?:${shapes.join('|')})`));
    }
  });

  it('explains every option', () => {
    const names = new Set(schemes.flatMap(({ options }) => options.map(({ name }) => name)));
    assert.deepEqual(new Set(table('Options').flatMap(([cell]) => cell.split(', '))), names);
  });

  it('names the producers of the interoperability check, and the schemes that have none', () => {
    const section = page.slice(page.indexOf('## Checked against'));
    const checked = new Set(PRODUCERS.flatMap(({ cases }) => cases.map(([id]) => id)));
    for (const { name } of PRODUCERS) assert.ok(section.includes(name.replace(' (a port)', '')), name);
    const unchecked = section.slice(section.indexOf('No producer'));
    for (const { id } of schemes) assert.equal(unchecked.includes(`\`${id}\``), !checked.has(id), id);
  });
});
