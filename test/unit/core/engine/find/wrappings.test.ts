import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TEXT_KINDS } from '../../../../support/expiring';
import { findCredentials, scanText } from '../../../../../src/core/engine/find/whole-text';
import { wrapped } from '../../../../../src/core/text/wrapping';
import { propertyRuns } from '../../../../support/property';
import { BCRYPT, EXPIRED_JWT, expirySpecimens, hashSpecimens, idOf } from '../../../../support/specimens';
import { sample } from '../../formats/hashes/samples';

const escape = (text) => JSON.stringify(text).slice(1, -1);
const toBase64 = (text) => Buffer.from(text).toString('base64');
const entities = (text) =>
  text.replace(/[&<>"]/g, (c) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[c]};`);

/** Each wraps a text piece by piece, so that the place of the middle piece is known without the finder. */
const SPELLINGS = {
  json: { file: 'a.json', open: '{"v":"', spell: escape, close: '"}' },
  'PHP json': { file: 'a.json', open: '{"v":"', spell: (t) => escape(t).replaceAll('/', '\\/'), close: '"}' },
  'Go json': {
    file: 'a.json',
    open: '{"v":"',
    spell: (t) => escape(t).replaceAll('&', '\\u0026'),
    close: '"}',
  },
  'json in json': {
    file: 'a.log',
    open: '{"m":"{\\"v\\":\\"',
    spell: (t) => escape(escape(t)),
    close: '\\"}"}',
  },
  shell: { file: 'a.sh', open: 'V="', spell: (t) => t.replace(/[$"]/g, '\\$&'), close: '"' },
  xml: { file: 'a.xml', open: '<v a="', spell: entities, close: '"/>' },
  'C# verbatim': { file: 'a.cs', open: 'v = @"\n', spell: (t) => t.replaceAll('"', '""'), close: '\n";' },
  makefile: { file: 'Makefile', open: 'V = ', spell: (t) => t.replaceAll('$', '$$$$'), close: '\n' },
  percent: { file: 'a.log', open: 'GET /?v=', spell: encodeURIComponent, close: '&x=1' },
  'percent twice': {
    file: 'a.log',
    open: 'GET /?u=%2F%3Fv%3D',
    spell: (t) => encodeURIComponent(encodeURIComponent(t)),
    close: '&x=1',
  },
};

const JOINTS = {
  'a.js': '" +\n  "',
  'A.java': '"\r\n    + "',
  'a.py': '"\n    "',
  'a.php': '" .\n  "',
  'a.go': '" +\n\t"',
  'a.rb': '" \\\n  "',
  'a.yaml': '\\\n    ',
};

const summary = (finding) => ({
  id: idOf(finding),
  text: finding.credential.text,
  window: finding.credential.window,
});
const specimens = [...hashSpecimens(), ...expirySpecimens()].map(({ id, text }) => {
  const [finding] = findCredentials(text, '');
  const { start, end } = finding;
  return {
    id,
    text,
    finding,
    before: text.slice(0, start),
    own: text.slice(start, end),
    after: text.slice(end),
  };
});

function assertFound(source, file, { id, finding }, range) {
  const found = findCredentials(source, file);
  assert.deepEqual(found.map(summary), [summary(finding)], `${id} in ${source}`);
  assert.deepEqual([found[0].start, found[0].end], range, `${id} in ${source}`);
  return found[0];
}

describe('wrappings', () => {
  it('has a specimen of every kind', () => {
    assert.deepEqual(
      specimens.map(({ finding }) => idOf(finding)),
      specimens.map(({ id }) => id),
    );
    for (const { id } of TEXT_KINDS)
      assert.ok(
        specimens.some((specimen) => specimen.id === id),
        id,
      );
  });

  const filler = fc.stringMatching(/^(?:[a-z é]{0,30}\n){0,3}$/);

  for (const [name, { file, open, spell, close }] of Object.entries(SPELLINGS)) {
    it(`property: every kind is found at its range in ${name}`, () => {
      const property = fc.property(filler, filler, (above, below) => {
        for (const specimen of specimens) {
          const head = above + open + spell(specimen.before);
          const own = spell(specimen.own);
          const source = head + own + spell(specimen.after) + close + '\n' + below;
          assertFound(source, file, specimen, [head.length, head.length + own.length]);
        }
      });
      fc.assert(property, propertyRuns(3));
    });
  }

  for (const [file, joint] of Object.entries(JOINTS)) {
    it(`property: every kind is found when split over the lines of ${file}`, () => {
      const property = fc.property(fc.integer({ min: 12, max: 90 }), (width) => {
        for (const specimen of specimens) {
          const head = `v = "${escape(specimen.before)}`;
          const pieces = specimen.own.match(new RegExp(`[^]{1,${width}}`, 'g')).map(escape);
          // YAML drops a space that starts a continued line, unless it is escaped.
          const own = pieces
            .map((piece) => (file === 'a.yaml' ? piece.replace(/^ /, '\\ ') : piece))
            .join(joint);
          const source = `${head}${own}${escape(specimen.after)}"\n`;
          assertFound(source, file, specimen, [head.length, head.length + own.length]);
        }
      });
      fc.assert(property, propertyRuns(4));
    });
  }

  it('property: every kind but a bare field is found in base64, on one line or several', () => {
    const property = fc.property(
      fc.constantFrom(64, 76, 100_000),
      fc.constantFrom('', '\n'),
      (width, end) => {
        for (const specimen of specimens.filter(({ id }) => id !== 'expiry-field')) {
          const own = toBase64(specimen.text + end)
            .match(new RegExp(`.{1,${width}}`, 'g'))
            .join('\n    ');
          const head = 'data:\n  v: |\n    ';
          assertFound(`${head}${own}\n  next: 1\n`, 'a.yaml', specimen, [
            head.length,
            head.length + own.length,
          ]);
        }
      },
    );
    fc.assert(property, propertyRuns(6));
  });

  it('reads a header that YAML has folded', () => {
    const source =
      'headers:\n  Set-Cookie:\n  - sid=1; expires=Sun, 21-Oct-2035\n    07:28:00 GMT; path=/\n  Vary:\n';
    const [cookie] = findCredentials(source, 'cassette.yml');
    assert.equal(cookie.credential.window.end, Date.UTC(2035, 9, 21, 7, 28));
  });

  it('keeps the lines of a literal block apart', () => {
    const source = 'env: |\n  A=1\n  TOKEN_EXPIRES_AT=2000000000\n  B=2\n';
    assert.deepEqual(findCredentials(source, 'a.yaml').map(idOf), ['expiry-field']);
  });

  it('joins the continued lines of LDIF', () => {
    const source = `dn: uid=a\nuserPassword:: ${toBase64(`{CRYPT}${BCRYPT}`).replace(/.{61}/, '$&\n ')}\n`;
    assert.equal(findCredentials(source, 'a.ldif')[0].credential.text, `{CRYPT}${BCRYPT}`);
  });

  it('keeps neighbouring strings apart where the language does', () => {
    const found = findCredentials(`"${EXPIRED_JWT}"\n"abc"\n`, 'a.csv');
    assert.equal(found[0].credential.text, EXPIRED_JWT);
  });

  it('reads JSON in a CSV field', () => {
    const [field] = findCredentials('7,"","{""sub"":""a"",""exp"":2000000000}",""\n', 'a.csv');
    assert.equal(field.credential.window.end, 2e12);
  });

  it('counts an escaped NUL as one character', () => {
    const hash = sample('bcrypt');
    const [{ credential }] = findCredentials(`v = "${hash.slice(0, 9)}\\0${hash.slice(10)}"`, 'a.py');
    assert.match(credential.damage, /character 3 of the salt is outside the alphabet/);
  });

  it('reads four wrappings, and notes a fifth', () => {
    const nested = (depth) => (depth === 0 ? EXPIRED_JWT : toBase64(nested(depth - 1)));
    assert.deepEqual(findCredentials(nested(4), '').map(idOf), ['jwt']);
    const { findings, unread } = scanText(nested(5), '');
    assert.deepEqual([findings, unread.map(({ reason }) => reason)], [[], ['wrapped more than 4 times']]);
  });

  it('notes base64 of more than 1 MB, and decodes one just under', () => {
    const holding = (size) => `v: ${toBase64(`${'text '.repeat(size / 5)}${EXPIRED_JWT}`)}\n`;
    assert.deepEqual(findCredentials(holding(1_000_000), '').map(idOf), ['jwt']);
    const { findings, unread } = scanText(holding(1_100_000), '');
    assert.deepEqual([findings, unread.map(({ reason }) => reason)], [[], ['base64 of more than 1 MB']]);
  });

  describe('written again', () => {
    const [OLD, NEW] = [
      BCRYPT.replace('abc', 'a/c'),
      '$2b$12$/0123456789/abcdefghi.ABCDEFGHIJKLMNOPQRSTUVWXYZ/012.',
    ];
    const rewritten = (source, file) => {
      const [{ start, end, wrappings, context }] = findCredentials(source, file);
      return source.slice(0, start) + wrapped(NEW, wrappings, context.dollarEscape) + source.slice(end);
    };

    for (const [name, { file, open, spell, close }] of Object.entries(SPELLINGS)) {
      it(`in ${name}`, () =>
        assert.equal(rewritten(open + spell(OLD) + close, file), open + spell(NEW) + close));
    }

    it('in base64, with the text around it', () => {
      const secret = (hash) => `auth: ${toBase64(`me:${hash}\nyou:x\n`)}\n`;
      assert.equal(rewritten(secret(OLD), 'a.yaml'), secret(NEW));
    });

    it('over the same lines, never breaking an escape', () => {
      for (let at = 8; at < 58; at++) {
        const spell = (text) => text.replaceAll('/', '\\/');
        const source = `"${spell(OLD.slice(0, at))}" +\n"${spell(OLD.slice(at))}"`;
        const lines = rewritten(source, 'a.js').split(' +\n');
        assert.deepEqual([lines.length, lines.map((line) => JSON.parse(line)).join('')], [2, NEW]);
      }
    });
  });
});
