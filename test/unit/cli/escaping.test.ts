import assert from 'node:assert/strict';
import { readCases } from '../../support/cases';
import { folderWith, scanJson } from './support';

describe('a scan for mangled hashes', () => {
  const cases = readCases('corpus/escaping.jsonl');
  let findings;
  before(() => {
    const files = cases.flatMap(({ name, files }) =>
      Object.entries(files).map(([path, text]) => [`${name}/${path}`, text]),
    );
    ({ findings } = scanJson(folderWith(Object.fromEntries(files))));
  });

  for (const { name, expect } of cases) {
    it(`gives the answer of ${name}`, () => {
      const found = findings
        .filter(({ file }) => file.startsWith(`${name}/`))
        .map(({ file, kind, problems }) => ({
          file: file.slice(name.length + 1),
          kind,
          problems: problems.map(({ code }) => code),
        }));
      assert.deepEqual(found, expect);
    });
  }
});
