import assert from 'node:assert/strict';
import fc from 'fast-check';
import ignore from 'ignore';
import { fitsClues, withCluesOf } from '../../../../../src/core/project/git/ignore-clues';
import { propertyRuns } from '../../../../support/property';

const textOf = (pieces, maxLength) =>
  fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength });

describe('the clues of a .gitignore', () => {
  it('spare a path that no line could match', () => {
    const clues = withCluesOf(['*.log', 'build/', '/docs/**', '!keep.ts']);
    assert.equal(fitsClues(clues, 'src/keep.ts', 'keep.ts'), false);
    assert.equal(fitsClues(clues, 'src/a.log', 'a.log'), true);
  });

  it('property: fit every entry that `ignore` ignores in a folder that it does not', () => {
    const line = textOf(['a', 'B', '.', '*', '**', '/', '?', '[ab]', '[!a]', '\\', ' ', '!', '+', 'é'], 5);
    const name = textOf(['a', 'b', 'B', 'a.', ' ', '+', '*', 'é'], 2);
    fc.assert(
      fc.property(
        fc.array(line, { minLength: 1, maxLength: 3 }),
        fc.array(name, { minLength: 1, maxLength: 3 }),
        fc.boolean(),
        fc.boolean(),
        (lines, names, isFolder, ignoreCase) => {
          const patterns = ignore({ ignoreCase, allowRelativePaths: true }).add(lines);
          const clues = withCluesOf(lines);
          for (const [depth, each] of names.entries()) {
            const slash = isFolder || depth < names.length - 1 ? '/' : '';
            const path = names.slice(0, depth + 1).join('/') + slash;
            if (patterns.ignores(path)) return assert.ok(fitsClues(clues, path, each), path);
          }
        },
      ),
      propertyRuns(3000),
    );
  });
});
