import assert from 'node:assert/strict';
import { fieldDetector } from '../../../../../src/core/formats/fields';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';

const END = 1_700_000_000;
const BEGIN = END - 3600;
const DAY = '2023-11-14';

/** `@E` stands for the end in seconds, `@B` for an hour before it, and `@D` for its date. */
function read(template: string, file = '') {
  const text = template.replaceAll('@E', `${END}`).replaceAll('@B', `${BEGIN}`).replaceAll('@D', DAY);
  return findCredentials(text, file).map(({ start, end, credential }) => {
    assert.ok(credential.window);
    return { ...credential.window, text: text.slice(start, end) };
  });
}

const ends = (template: string) => read(template).map(({ end }) => end);

describe('expiry fields', () => {
  for (const [language, text] of Object.entries({
    JSON: '{"iat":@B,"nested":{"iat":1600000000},"exp":@E}',
    'JSON with brackets in strings': '{"exp": @E, "face": ":-}", "open": "(", "iat": @B}',
    'JSON in a JSON string': String.raw`{"iat":1600000000,"body":"{\"iat\":@B,\"exp\":@E}"}`,
    'JSON in an attribute': '<a data-x="{&quot;iat&quot;:@B,&quot;exp&quot;:@E}">',
    'percent-encoded JSON': 'state=%7B%22iat%22%3A@B%2C%22exp%22%3A@E%7D',
    YAML: 'claims:\n  iat: @B # issued\n  act:\n    iat: 1600000000\n\n  aud:\n  - a\n  exp: @E\n',
    'YAML with stray parentheses': 'a:\n  iat: @B # 1) issued\n  mood: sad :(\n  exp: @E',
    'nested calls': 'Claims(\n  iat=@B,\n  act=dict(\n    iat=1600000000,\n  ),\n  exp=@E,\n)',
    'a YAML list': '- iat: 1600000000\n- exp: @E\r\n  iat: @B\r\n- nbf: 1',
    TOML: '[a]\niat = 1600000000\n[b]\nexp = 1_700_000_000\niat = @B\n',
    '.env': 'B_ISSUED_AT=1600000000\nexport A_ISSUED_AT="@B"\nexport A_EXPIRES_AT=\'@E\'\n',
    properties: 'b.iat=1600000000\na.iat=@B\na.exp=@E',
    XML: '<T>\n <IssuedAt>@B</IssuedAt>\n <O><IssuedAt>1600000000</IssuedAt></O>\n <s:Expiration xmlns:s="x">@DT22:13:20Z</s:Expiration>\n</T>',
    'XML attributes': '<a iat="1600000000"/><b exp="@E" iat="@B"/>',
    JavaScript: 'const claims = { iat: @B, list: new Set<string>(), exp: @E /* soon */ };',
    Python: "claims = {'iat': @B,\n          'exp': @E}",
    'Python keywords': 'Claims(iat=@B, exp=@E)',
    subscripts: "claims['iat'] = @B\nclaims['exp'] = @E",
    Ruby: '{ :iat => @B, :exp => @E }',
    PHP: "array('iat' => @B, 'exp' => @E);",
    Go: 'jwt.StandardClaims{\n\tIssuedAt:  @B,\n\tExpiresAt: @E,\n}',
    Java: 'long issuedAt = @BL;\nlong expiresAt = @EL;',
    'TypeScript with types': 'const iat: number = @B;\nconst exp: number | null = @E;',
    'Python with types': 'class Claims:\n    iat: int = @B\n    exp: Optional[int] = @E\n',
    'Rust with types': 'let issued_at: u64 = @B;\nlet expires_at: u64 = @E;',
    'Go with types': 'var issuedAt int64 = @B\nconst expiresAt int64 = @E',
    'JavaScript dates': "save({ issuedAt: new Date(@B000), expiresAt: new Date('@DT22:13:20Z') })",
    'Go times':
      'Claims{\n\tIssuedAt: time.Unix(@B, 0),\n\tExpiresAt: jwt.NewNumericDate(time.Unix(@E, 0)),\n}',
    'Java instants':
      'Instant issuedAt = Instant.ofEpochSecond(@BL);\nInstant expiry = Instant.parse("@DT22:13:20Z");',
    'C# times': 'new Token(issuedAt: @B, expires: DateTimeOffset.FromUnixTimeSeconds(@E))',
    logfmt: 'at=info iat=@B exp=@E took=3ms',
    'a query': '/cb#created_at=@B&expires_in=3600&state=x',
    'upper case': '{"IAT": @B, "EXP": @E}',
  })) {
    it(`reads ${language}`, () => {
      assert.deepEqual(
        read(text).map(({ issued, end }) => [issued, end]),
        [[BEGIN * 1000, END * 1000]],
      );
    });
  }

  it('knows each name in each style', () => {
    const names =
      'expires expires_at expires_on expiry expiry_date expiration expiration_time expiration_timestamp not_after valid_until expires_on_timestamp';
    for (const snake of names.split(' ').flatMap((name) => [name, `api_token_${name}`])) {
      const camel = snake.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
      for (const key of [snake, snake.toUpperCase(), camel, snake.replaceAll('_', '-')]) {
        assert.deepEqual(ends(`${key}: @E`), [END * 1000], key);
      }
    }
  });

  it('tells the unit by size, and reads ISO 8601', () => {
    for (const value of [
      '@E.123',
      '"@E123"',
      '@E123456',
      '@E123999999',
      '@DT22:13:20.123456789Z',
      '"@D 23:13:20.123+01:00"',
      '@D 22:13:20.123',
    ]) {
      assert.deepEqual(ends(`expires_at: ${value}`), [END * 1000 + 123], value);
    }
  });

  it('covers the key and the value', () => {
    assert.equal(read('{ "a": 1, "expiry": "@E" }')[0].text, `"expiry": "${END}"`);
    assert.equal(read('<a><expiry>@E</expiry></a>')[0].text, `<expiry>${END}</expiry>`);
  });

  for (const [place, text] of Object.entries({
    'another JSON object': '[{"created_at": @B}, {"expires_in": 60}]',
    'a JSON parent': '{"created_at": @B, "token": {"expires_in": 60}}',
    'a JSON child': '{"user": {"created_at": @B}, "expires_in": 60}',
    'another YAML block': 'a:\n  created_at: @B\nb:\n  expires_in: 60',
    'a YAML parent': 'created_at: @B\n"b": &anchor\n  expires_in: 60',
    'another YAML item': 'all:\n- created_at: @B\n- expires_in: 60',
    'another YAML document': 'created_at: @B\n---\nexpires_in: 60',
    'another TOML table': '[[a]]\ncreated_at = @B\n[[a]]\nexpires_in = 60',
    'another XML element': '<r><a><created_at>@B</created_at></a><b><expires_in>60</expires_in></b></r>',
    'another call': 'a(created_at=@B), b(expires_in=60)',
    'another prefix': 'A_CREATED_AT=@B\nB_EXPIRES_IN=60',
    'a block whose start is far away': `a:\n${'  x: 1\n'.repeat(2000)}  created_at: @B\nexpires_in: 60`,
  })) {
    it(`takes no issue time from ${place}`, () => {
      assert.deepEqual(
        read(text).map(({ end, lengthMs }) => [end, lengthMs]),
        [['unknown', 60_000]],
      );
    });
  }

  it('reads each line of a log on its own', () => {
    assert.deepEqual(ends('created_at=@B expires_in=3600\ncreated_at=@E expires_in=1'), [
      END * 1000,
      END * 1000 + 1000,
    ]);
  });

  it('lists one end for one token', () => {
    assert.deepEqual(ends('{"expires_in": 1, "ext_expires_in": 2, "expires_on": @E}'), [END * 1000]);
    assert.deepEqual(ends('{"expiresOn": "@D 23:13:20.000000", "expires_on": @E}'), [END * 1000]);
    assert.deepEqual(ends('{"expires_at": null, "expires_in": 3600, "created_at": @B}'), [END * 1000]);
    assert.deepEqual(ends('{"expires_at": @B, "refresh_expires_in": 3600, "iat": @B}'), [
      BEGIN * 1000,
      END * 1000,
    ]);
  });

  for (const text of [
    'Math.exp(2)',
    '{ sub: "a", exp: 3 }',
    '{ level: 99, created_at: @B, exp: @E }',
    '{ sub: "a", stats: { exp: @E } }',
    '{ sub: "a", total_exp: @E, regexp: @E }',
    'unexpires: @E',
    'expires_at: @E + 60',
    'expires_at = @E * 1000',
    'expires_at = @E\n  + 60',
    'expires_at == @E',
    'expires_at >= @E',
    'expires_at: "@E" + zeros',
    'expires_at: @E0',
    'expires_at: @E.1.2',
    'expires: 13350000000000000',
    'expires: 638355968000000000',
    'expires: 2023-02-30',
    'expiry: "1970-01-01T00:00:00Z"',
    'expires_in: 5.minutes',
    'expires_in: 30 days',
    'expires_in: 60 * 60',
    'expiresIn: "1h"',
    'expires_in: 0',
    'expires: new Date(@E)',
    'expires: time.Unix(@E000, 0)',
    'expires: time.Unix(@E, 0).Add(time.Hour)',
    'expires: addDays(@E)',
    'expires: new Date(@E * 1000)',
    'expires: number = @E + 60',
    'expires: isSet == @E',
    'expires: never count=@E',
    'time = isSet ? expires : @E;',
  ]) {
    it(`finds nothing in ${JSON.stringify(text)}`, () => assert.deepEqual(read(text), []));
  }

  it('is not triggered by ordinary source', () => {
    const source = 'export const exp = expect(1000); expires: number; exports = 1700; exp: 3, Math.exp(1000)';
    assert.doesNotMatch(source, new RegExp(fieldDetector.trigger, 'i'));
  });
});
