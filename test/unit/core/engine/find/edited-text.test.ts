import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { PagedScan } from '../../../../../src/core/engine/find/edited-text';
import { readCases } from '../../../../support/cases';
import { propertyRuns } from '../../../../support/property';
import { BCRYPT, EXPIRED_JWT, idOf } from '../../../../support/specimens';

const ORIGIN = { path: 'a.txt', language: 'other' } as const;
const summary = (finding, moved = 0) => [
  idOf(finding),
  finding.start + moved,
  finding.end + moved,
  finding.context,
];
const everything = (scan) =>
  [...scan.byPage()].flatMap(({ scan, moved }) => scan.findings.map((each) => summary(each, moved)));

/** A document whose reads are counted. */
function documentOf(text, pageSize?) {
  const source = {
    text,
    read: 0,
    get length() {
      return this.text.length;
    },
    slice(start, end) {
      this.read += end - start;
      return this.text.slice(start, end);
    },
  };
  const scan = new PagedScan(source, ORIGIN, pageSize);
  const edit = (start, end, inserted) => {
    source.text = source.text.slice(0, start) + inserted + source.text.slice(end);
    scan.edited({ start, end }, inserted.length);
  };
  return { source, scan, edit };
}

describe('a paged scan', () => {
  const filler = 'let value = 1;\n'.repeat(1500);
  const piece = fc.oneof(
    fc.constantFrom(...readCases('corpus/expiry.jsonl').map(({ text }) => text)),
    fc.constantFrom(
      filler,
      filler,
      BCRYPT,
      EXPIRED_JWT,
      '\n',
      '"',
      '\\',
      '',
      '// credlens-ignore\n',
      'expired=',
    ),
  );

  it('property: after a series of edits it equals a fresh scan', () => {
    const edits = fc.array(
      fc.record({ at: fc.nat(), removed: fc.constantFrom(0, 1, 30, 9000), inserted: piece }),
      {
        maxLength: 6,
      },
    );
    const property = fc.property(fc.array(piece, { minLength: 5, maxLength: 25 }), edits, (pieces, edits) => {
      const { source, scan, edit } = documentOf(pieces.join('\n'), 7000);
      for (const { at, removed, inserted } of edits) {
        const findings = everything(scan);
        // Half of the edits land in a finding.
        const start =
          at % 2 && findings.length ? findings[at % findings.length][1] + (at % 5) : at % (source.length + 1);
        edit(start, Math.min(source.length, start + removed), inserted);
      }
      assert.deepEqual(
        everything(scan),
        findCredentials(source.text, ORIGIN.path).map((each) => summary(each)),
      );
    });
    fc.assert(property, propertyRuns(40));
  });

  it('reads as much after an edit of a large file as of a small one', () => {
    const readAfterEdit = (copies) => {
      const { source, scan, edit } = documentOf(`${filler}${EXPIRED_JWT}\n`.repeat(copies));
      everything(scan);
      source.read = 0;
      edit(source.length >> 1, source.length >> 1, ' ');
      assert.ok(everything(scan).length >= copies - 1);
      return source.read;
    };
    assert.ok(readAfterEdit(200) < 1.5 * readAfterEdit(20));
  });

  it('answers for one place without reading the rest', () => {
    const { source, scan } = documentOf(`${filler.repeat(100)}${BCRYPT}\n${filler.repeat(100)}`);
    const start = filler.length * 100;
    assert.deepEqual(scan.touching({ start: start + 5, end: start + 5 }).findings.map(idOf), ['bcrypt']);
    assert.ok(source.read < source.length / 10);
  });

  it('finds a credential that is longer than a page, from any place in it', () => {
    const wrapped = Buffer.from(`${'text '.repeat(60_000)}${EXPIRED_JWT}`).toString('base64');
    for (const value of [wrapped, wrapped.replace(/.{64}/g, '$&\n')]) {
      const { scan } = documentOf(`${filler}v: ${value}\n${filler}`);
      const start = filler.length + 3;
      assert.deepEqual(everything(scan), [['jwt', start, start + value.length, {}]]);
      assert.equal(scan.touching({ start: start + 300_000, end: start + 300_000 }).findings.length, 1);
    }
  });
});
