import assert from 'node:assert/strict';
import { rootCertificates } from 'node:tls';
import { findCredentials } from '../../../../src/core/engine/find/whole-text';
import { hintsFor } from '../../../../src/core/engine/hints';
import { languageOf } from '../../../../src/core/text/language';
import { readCases } from '../../../support/cases';
import { makeJwt } from '../../../support/tokens';

const LONG = makeJwt({ sub: 'a subject that is long enough to leave the view', exp: 2_000_000_000 });
const SOONER = makeJwt({ sub: 'a subject that is long enough to leave the view', exp: 1_900_000_000 });
const pemOf = (name: string): string =>
  readCases('expiry/x509.jsonl')
    .find((each) => each.name === name)
    .text.trim();
const [LEAF, ISSUER] = ['leaf', 'issuer'].map(pemOf);

const hintsIn = (text: string, extension: string) =>
  hintsFor(findCredentials(text, `a.${extension}`), {
    text,
    offset: 0,
    language: languageOf(`a.${extension}`, text),
  });

describe('where a hint stands', () => {
  // ‸ marks each hint.
  for (const [extension, marked] of [
    ['js', `fetch(url, { headers: { Authorization: ‸'Bearer TOKEN' } });`],
    ['js', `const a = ‸"say \\"hi\\" to TOKEN"; // it's 'fine'`],
    ['js', `// don't use a \`\nconst a = ‸\`GET /\nAuthorization: "Bearer TOKEN"\n\`;\nconst b = ‸'TOKEN';`],
    ['js', `// const old = ‸'Bearer TOKEN';`],
    ['go', 'const cert = ‸`PEM`'],
    ['py', `header = ‸f"Bearer TOKEN"`],
    ['py', `body = ‸r'''\n{"token": "TOKEN"}\n'''`],
    ['rs', `let a = ‸r#"{"token": "TOKEN"}"#;`],
    ['cs', `var a = ‸@"{""token"":\n""TOKEN""}";`],
    ['sh', `curl -H ‸"Authorization: Bearer TOKEN" example.test`],
    ['sh', `curl -d ‸'{\n  "token": "TOKEN"\n}'`],
    ['sh', `cat ‸<<EOF\ntoken: TOKEN\nEOF\necho ‸TOKEN`],
    ['rb', `list << 'item' << other\ntoken = ‸'TOKEN'\ntext = ‸<<~BODY\n  TOKEN\nBODY`],
    ['php', `$a = ‸<<<'JSON'\n{"token": "TOKEN"}\nJSON;\n$b = ‸'TOKEN';`],
    ['yaml', `a:\n  run: ‸|\n    one\n\n    curl "TOKEN"\n  b: ‸TOKEN`],
    ['json', `{"body": ‸"{\\"token\\": \\"TOKEN\\"}"}`],
    ['json', `{"expires_at": "2033-01-01T00:00:00Z"‸, "a": 1}`],
    ['json', `{"log": "expires_at=2033-01-01T00:00:00Z, and more"‸}`],
    ['html', `<a href=‸"/login?token=TOKEN">`],
    ['http', `Authorization: ‸Bearer TOKEN`],
    ['txt', `It's at ‸https://example.test/#token=TOKEN`],
    ['md', `Don't send ‸\`Bearer TOKEN\`.\n\`\`\`\n‸TOKEN\n\`\`\``],
    ['env', `A=‸TOKEN\nB=‸"PEM"`],
  ]) {
    it(`${extension}: ${JSON.stringify(marked)}`, () => {
      for (const lineEnd of ['\n', '\r\n']) {
        const expected = marked.replaceAll('TOKEN', LONG).replaceAll('PEM', LEAF).replaceAll('\n', lineEnd);
        const text = expected.replaceAll('‸', '');
        const actual = hintsIn(text, extension).reduceRight(
          (all, { offset }) => `${all.slice(0, offset)}‸${all.slice(offset)}`,
          text,
        );
        assert.equal(actual, expected);
      }
    });
  }

  it('is one for a string, for what ends first in it', () => {
    assert.deepEqual(
      hintsIn(`a = "${LONG} ${SOONER}"`, 'py').map(({ window }) => window.end),
      [1_900_000_000_000],
    );
  });

  it('is one for a chain, for the certificate that ends first', () => {
    const chain = `${LEAF}\n${ISSUER}\n`;
    const bare = [LEAF, ISSUER].map((pem) => pem.replace(/-.*-|\s/g, ''));
    const forms = [
      chain,
      `${LEAF}\nsubject=CN = Test CA\n${ISSUER}`,
      `crt: ${btoa(chain)}`,
      JSON.stringify({ chain }),
      JSON.stringify({ x5c: bare }, null, 2),
    ];
    for (const text of forms) {
      const hints = hintsIn(text, 'txt').map(({ window, isOfChain }) => [
        new Date(window.end).getUTCFullYear(),
        isOfChain,
      ]);
      assert.deepEqual(hints, [[2030, true]]);
    }
  });

  it('is one for each of unrelated certificates, and for each variable', () => {
    assert.equal(hintsIn(rootCertificates.slice(0, 5).join('\n'), 'pem').length, 5);
    assert.equal(hintsIn(`tls.crt: ${btoa(LEAF)}\nca.crt: ${btoa(ISSUER)}`, 'yaml').length, 2);
    for (const end of ['', '\n'])
      assert.equal(hintsIn(`leaf = """${LEAF}${end}"""\nca = """${ISSUER}"""`, 'py').length, 2);
  });
});
