import assert from 'node:assert/strict';
import { expiredByTestIn } from '../../../../../src/core/project/renewal/test-titles';

const isSpared = (text: string, isLongDead = false) =>
  expiredByTestIn(text)(text.split('\n').findIndex((line) => line.includes('HERE')) + 1, isLongDead);

describe('expiredByTestIn', () => {
  for (const [what, text] of Object.entries({
    'the line above a test': `const token = 'HERE';\nit('rejects an expired token', () => {});`,
    'a declaration that the next test uses': `  const t = 'HERE';\n  const key = 1;\n\n  it('fails when expired', () => {\n    verify(t);\n  });`,
    'the body of a test': `test("expired is refused", async () => {\n  const a = 1;\n  verify(\n    'HERE',\n  );\n});`,
    'a suite': `describe('expired tokens', () => {\n  it('gives 401', () => {\n    f('HERE');\n  });\n});`,
    'a title with another negation': `it('should not accept an expired token', () => f('HERE'));`,
    pytest: `class T:\n    def test_expired_token(self):\n        t = "HERE"\n`,
    Go: `func TestExpiredToken(t *testing.T) {\n\ts := "HERE"\n}`,
    'a Go table': `\t\t{\n\t\t\tname: "expired",\n\t\t\ttoken: "HERE",\n\t\t},`,
    JUnit: `  @DisplayName("an expired token fails")\n  void fails() {\n    var t = "HERE";\n  }`,
    'C#': `  public async Task Rejects_Expired()\n  {\n    var t = "HERE";\n  }`,
    RSpec: `context 'when expired' do\n  let(:token) { 'HERE' }\nend`,
  })) {
    it(`spares ${what}`, () => assert.ok(isSpared(text)));
  }

  for (const [what, text] of Object.entries({
    'the test before': `it('accepts', () => {\n  f('HERE');\n});\nit('rejects an expired token', () => {});`,
    'the test after': `it('rejects an expired token', () => {\n});\nit('accepts', () => {\n  f('HERE');\n});`,
    'a negation': `it('accepts a token that has not yet expired', () => {\n  f('HERE');\n});`,
    'a name that says valid': `const validToken = 'HERE';\nit('rejects an expired token', () => {});`,
    'a declaration that the next test does not use': `const a = 'HERE';\nconst b = 1;\nit('is expired', () => f(b));`,
    'a name that is only a word of the title': `const token = 'HERE';\nconst old = 1;\nit('rejects an expired token', () => f(old));`,
    'the next row of a table': `  {\n    name: "expired",\n  },\n  {\n    name: "fine",\n    token: "HERE",\n  },`,
  })) {
    it(`is not misled by ${what}`, () => assert.ok(!isSpared(text)));
  }

  it('spares only the long dead for an expected error', () => {
    const text = `it('fails', () => {\n  const e = f('HERE');\n  equal(e.name, 'TokenExpiredError');\n});`;
    assert.deepEqual([isSpared(text, true), isSpared(text)], [true, false]);
  });
});
