import assert from 'node:assert/strict';
import fc from 'fast-check';
import { problemsOf } from '../../../../../src/core/engine/assess';
import { PagedScan } from '../../../../../src/core/engine/find/edited-text';
import { findCredentials, originOfFile, scanText } from '../../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { expiringIn, onlyOneIn } from '../../../../support/expiring';
import { propertyRuns } from '../../../../support/property';

const END = '2030-06-15T12:00:00.000Z';
const ends = (text: string, file = 'a.csv') => expiringIn(text, file).map(({ expiresAt }) => expiresAt);

describe('a column under a known key', () => {
  for (const [name, text, file] of [
    ['TSV', `id\tnot_after\tnote\n1\t${END}\ta, b\n`, 'A.TSV'],
    ['quotes', `"id","note","expiresAt"\r\n"1","a, ""b""\r\nc","${END}"\r\n`],
    ['semicolons and a byte order mark', `\uFEFFexpiry;price\n${END};1,50`],
    ['a heading with spaces', `Name, Expiration Date (UTC)\nann, 2030-06-15 12:00:00\n`],
    ['a comment above', `# exported\n\nid,valid_until\n1,1907755200\n`],
    ['a title above', `Expiry report,\n,\nid,expires_at\n1,${END}\n`],
    ["Excel's separator line", `sep=;\r\nid;expires_at\r\n1;${END}\r\n`],
    ['a row of group names above', `User,Token\nid,expires_at\n1,${END}\n`],
    ['a title that has the word', `Token expiry,\nid,expires_at\n1,${END}\n`],
    ['a heading over two rows', `User,Valid\nname,until\nann,${END}\n`],
    ['a row of units below', `id,expires_at\n,UTC\n1,${END}\n`],
    ...['2030/06/15 12:00', '15 Jun 2030 12:00', '15.06.2030 12:00:00', '6/15/30 12:00 PM', '47649.5'].map(
      (cell) => [cell, `id,expires_at\n1,${cell}\n`],
    ),
    ['one column', `expires_at\n${END}\n`],
    ['empty and unset cells', `a,expires_at,b\n,,\n1,NULL,2\n1,0,2\n,${END},\n`],
    ['claims', 'sub,exp\nann,1907755200\n'],
  ] as const) {
    it(`is read with ${name}`, () => assert.deepEqual(ends(text, file), [END]));
  }

  for (const [name, text, file] of [
    ['another key', `id,end_date,created_at\n1,${END},${END}\n`],
    ['experience', 'name,level,exp\nann,99,1907755200\n'],
    ['a row of another width', `id,expires_at\n1,${END},x\n${END}\n`],
    ['a length in seconds', 'id,expires\n1,43200\n'],
    ['points', 'email,exp\na@example.test,47493\n'],
    ['another sort of file', `id,expires_at\n1,${END}\n`, 'a.md'],
  ] as const) {
    it(`is not read with ${name}`, () => assert.deepEqual(ends(text, file), []));
  }

  it('lets the column decide whether the day or the month is first', () => {
    const days = (...cells) => ends(['expires_at', ...cells].join('\n')).map((end) => end.slice(0, 10));
    assert.deepEqual(days('10/01/2030', '25/03/2030'), ['2030-01-10', '2030-03-25']);
    assert.deepEqual(days('10/01/2030', '03/25/2030'), ['2030-10-01', '2030-03-25']);
    assert.deepEqual(days('10/01/2030', '03/25/2030', '25/03/2030'), ['2030-03-25', '2030-03-25']);
  });

  it('notes a date that it cannot read', () => {
    const { findings, unread } = scanText('id;expires_at\n1;10/01/2030\n2;1,91E+09\n3;never\n', 'a.csv');
    assert.deepEqual(findings, []);
    assert.deepEqual(
      unread.map(({ reason }) => /ambiguous|not known/.exec(reason)[0]),
      ['ambiguous', 'not known'],
    );
  });

  it('covers the cell, and takes its start from the same row', () => {
    const found = onlyOneIn(`valid_from,expiry\n2020-01-01,\n2021-01-01,"${END}"\n`, 'a.csv');
    assert.deepEqual(
      [found.source, found.notBefore, found.label],
      [`"${END}"`, '2021-01-01T00:00:00.000Z', 'expiry'],
    );
  });

  it('is read megabytes below its header, and after hostile rows', () => {
    for (const filler of ['1,"a\nb",\n', '"', '"\n', ',', ' ', '1,"']) {
      assert.deepEqual(ends(`id,note,expiry\n${filler.repeat(1.2e6 / filler.length)}\n\n2,x,${END}\n`), [
        END,
      ]);
    }
  });

  it('follows an edit of the header on every page', () => {
    let text = `id,xexpiry\n${'1,\n'.repeat(60_000)}2,${END}\n`;
    const source = {
      get length() {
        return text.length;
      },
      slice: (start: number, end: number) => text.slice(start, end),
    };
    const scan = new PagedScan(source, originOfFile(source, 'a.csv'));
    const count = () => [...scan.byPage()].flatMap((page) => page.scan.findings).length;
    assert.equal(count(), 0);
    text = text.replace('x', '');
    scan.edited({ start: 3, end: 4 }, 0);
    assert.equal(count(), 1);
  });

  it('property: gives the times that were written, whatever the other cells hold', () => {
    const note = fc.string({ unit: fc.constantFrom('a', ',', '"', '\n', '\t', ';', ' ') });
    const row = fc.tuple(note, fc.integer({ min: 1e9, max: 4e9 }), note);
    const quoted = (cell: string) => (/[,"\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    fc.assert(
      fc.property(fc.array(row), (rows) => {
        const lines = rows.map((cells) => cells.map((cell) => quoted(String(cell))).join());
        assert.deepEqual(
          ends(['a,expires_at,b', ...lines].join('\n')),
          rows.map(([, second]) => new Date(second * 1000).toISOString()),
        );
      }),
      propertyRuns(200),
    );
  });
});

describe('the end of a published document', () => {
  const codes = (text: string, file: string) =>
    findCredentials(text, file).map((finding) =>
      problemsOf(finding, Date.UTC(2031, 0, 1), DEFAULT_SETTINGS).map(({ code }) => code),
    );
  const policy = `Contact: mailto:security@example.com\nExpires: ${END}\n`;

  for (const [text, file] of [
    [policy, 'public/.well-known/security.txt'],
    [`expires: ${END}\r\n`, 'C:\\site\\security.txt'],
    [
      `<md:EntitiesDescriptor xmlns:md="urn:oasis:names:tc:SAML:2.0:metadata"\n  validUntil="${END}">`,
      'a.xml',
    ],
    [`xml = "<EntityDescriptor validUntil=\\"${END}\\" entityID=\\"a\\">"`, 'a.java'],
    [`<SPSSODescriptor validUntil='${END}'/>`, 'a.xml'],
  ] as const) {
    it(`is a problem once past in ${JSON.stringify(text)}`, () =>
      assert.deepEqual(codes(text, file), [['expired']]));
  }

  for (const [text, file] of [
    [policy, 'notes-on-security.txt'],
    [`# Expires: ${END}`, 'security.txt'],
    [`<EntityDescriptor><Offer validUntil="${END}"/>`, 'a.xml'],
    [`{"validUntil": "${END}"}`, 'a.json'],
  ] as const) {
    it(`is a recording in ${JSON.stringify(text)}`, () => assert.deepEqual(codes(text, file), [[]]));
  }
});
