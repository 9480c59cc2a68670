import assert from 'node:assert/strict';
import { PagedScan } from '../../../../src/core/engine/find/edited-text';
import { findCredentials, originOfFile, scanText } from '../../../../src/core/engine/find/whole-text';
import { respelled } from '../../../../src/core/text/respell';
import { wrapped } from '../../../../src/core/text/wrapping';
import { readCases } from '../../../support/cases';
import { expiringIn } from '../../../support/expiring';
import { EXPIRED_JWT } from '../../../support/specimens';

const CASES = readCases('corpus/misses.jsonl');
const textOf = (name) => Object.values<string>(CASES.find((each) => each.name === name).files)[0];
const LINES = textOf('echo-lines').match(/(?<=")[^"\n]+(?=")/g);
const textsIn = (text) => findCredentials(text, 'a.js').map(({ credential }) => credential.text);

describe('a credential that a program puts together', () => {
  for (const { name, files, expect } of CASES) {
    it(`is found in ${name}`, () => {
      const [[file, text]] = Object.entries<string>(files);
      assert.deepEqual(
        expiringIn(text, file).map(({ expiresAt }) => ({ file, expiresAt })),
        expect,
      );
      assert.deepEqual(scanText(text, file).unread, []);
    });
  }

  for (const form of [
    'pem += "LINE\\n";\r\n',
    "$pem .= 'LINE' . PHP_EOL;\n",
    'out << "LINE" << std::endl;\n',
    'sb.AppendLine("LINE");\n',
    '.append("LINE").append("\\n")',
    "lines.push('LINE')\n",
    'echo LINE >> "$dir/ca.pem"\n',
    '  echo LINE\n',
    '>>ca.pem echo LINE\r\n',
    'echo "LINE" >> "cert" && \\\n    ',
    "printf '%s\\n' 'LINE' | tee -a ca.pem\n",
  ]) {
    it(`is PEM in lines of ${JSON.stringify(form)}`, () => {
      const text = LINES.map((line) => form.replace('LINE', line)).join('');
      const expected = Buffer.from(LINES.slice(1, -1).join(''), 'base64');
      assert.deepEqual(
        findCredentials(text, 'a').map(({ credential }) => Buffer.from(credential.bytes)),
        [expected],
      );
    });
  }

  it('is a token in a list of its parts, or of any pieces', () => {
    assert.deepEqual(textsIn(`'.'.join(${JSON.stringify(EXPIRED_JWT.split('.'), null, 2)})`), [EXPIRED_JWT]);
    assert.deepEqual(textsIn(`${JSON.stringify(EXPIRED_JWT.match(/.{1,30}/g))}.join('')`), [EXPIRED_JWT]);
  });

  const written = (form, token) => {
    const [HEAD, BODY, SEAL] = token.split('.');
    return form.replace(/HEAD|BODY|SEAL/g, (name) => ({ HEAD, BODY, SEAL })[name]);
  };

  for (const form of [
    'const header = "HEAD";\nconst payload = "BODY";\nconst signature = "SEAL";\nconst alg = "HS256";',
    'H=HEAD\nexport P=BODY\nS=SEAL\nTOKEN="$H.$P.$S"',
    '[\n  "HEAD", // header\n  "BODY", // payload\n  "SEAL",\n].join(".")',
    'b".".join([b"HEAD", b"BODY", b"SEAL"])',
    '["HEAD.BODY", "SEAL"].join(".")',
    'sb.append("HEAD").append(".").append("BODY").append(".")\n  .append("SEAL").append("x");',
    't = "HEAD."\nt += "BODY."\nt += "SEAL"\nuser = "admin"',
  ]) {
    it(`is a token in ${JSON.stringify(form)}`, () => {
      assert.deepEqual(textsIn(written(form, EXPIRED_JWT)), [EXPIRED_JWT]);
      if (form.includes('+=')) return;
      // A longer token goes back with each part in its own place.
      const text = written(form, EXPIRED_JWT);
      const [{ start, end, wrappings }] = findCredentials(text, 'a.js');
      const next = EXPIRED_JWT.replace(/\.[^.]+/, '$&AAAA');
      const old = { text: text.slice(start, end), language: 'other' as const, wrappings };
      for (const inside of [wrapped(next, wrappings), respelled(old, EXPIRED_JWT, next)]) {
        assert.equal(text.slice(0, start) + inside + text.slice(end), written(form, next));
      }
    });
  }

  it('is no token where the third value is no signature', () => {
    for (const third of ['HS256', 'BODY']) {
      assert.deepEqual(textsIn(written(`h = "HEAD"\np = "BODY"\nx = "${third}"`, EXPIRED_JWT)), []);
    }
  });

  it('leaves a list of whole tokens as it is', () => {
    const [header] = EXPIRED_JWT.split('.');
    assert.deepEqual(textsIn(JSON.stringify([header, EXPIRED_JWT, 'admin', EXPIRED_JWT])), [
      EXPIRED_JWT,
      EXPIRED_JWT,
    ]);
  });

  it('reads a list of lines that is longer than a page', () => {
    const lines = textOf('long-key-as-lines').match(/(?<=')[\w+/=]{8,}(?=')/g);
    const ring = Buffer.concat(Array(12).fill(Buffer.from(lines.join(''), 'base64'))).toString('base64');
    const armour = [
      '-----BEGIN PGP PUBLIC KEY BLOCK-----',
      '',
      ...ring.match(/.{1,64}/g),
      '-----END PGP PUBLIC KEY BLOCK-----',
    ];
    const text = `${'x;\n'.repeat(10_000)}${JSON.stringify(armour, null, 2)}${'x;\n'.repeat(90_000)}`;
    const pages = [...new PagedScan(text, originOfFile(text, 'a.js')).byPage()];
    assert.equal(pages.flatMap(({ scan }) => scan.findings).length, 12);
  });
});
