import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { decodeFile, decodeText } from '../../../../src/core/text/decode';
import { propertyRuns } from '../../../support/property';

const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();

// Encoded by Python's codecs.
const LEGACY = [
  ['cp1252', 'Größe für Müller, déjà vu', '4772f6df652066fc72204dfc6c6c65722c2064e96ae0207675'],
  ['cp1252', '«é» ±½', 'abe9bb20b1bd'],
  ['cp1251', 'Пароль', 'cfe0f0eeebfc'],
  [
    'cp1251',
    'Ёлка, счёт и пароль пользователя',
    'a8ebeae02c20f1f7b8f220e820efe0f0eeebfc20efeeebfce7eee2e0f2e5ebff',
  ],
  ['koi8_r', 'пароль пользователя', 'd0c1d2cfccd820d0cfccd8dacfd7c1d4c5ccd1'],
  ['cp1250', 'Zażółć gęślą jaźń', '5a61bff3b3e62067ea9c6cb9206a619ff1'],
  ['cp1253', 'κωδικός πρόσβασης', 'eaf9e4e9eafcf220f0f1fcf3e2e1f3e7f2'],
  ['cp850', 'Größe für Müller', '477294e16520668172204d816c6c6572'],
  ['cp866', 'пароль пользователя', 'afa0e0aeabec20afaeabeca7aea2a0e2a5abef'],
  ['cp1256', 'كلمة المرور', 'dfe1e3c920c7e1e3d1e6d1'],
  ['cp1255', 'סיסמה של משתמש', 'f1e9f1eee420f9ec20eef9faeef9'],
  ['cp932', 'テスト用のトークンを表示', '836583588367977082cc8367815b834e839382f0955c8ea6'],
  ['cp932', '管理者', '8ac7979d8ed2'],
  ['gbk', '测试用户的密码', 'b2e2cad4d3c3bba7b5c4c3dcc2eb'],
  ['gbk', '管理员', 'b9dcc0edd4b1'],
  ['euc_kr', '테스트 사용자 비밀번호', 'c5d7bdbac6ae20bbe7bfebc0da20baf1b9d0b9f8c8a3'],
  ['euc_jp', 'テスト用のトークン', 'a5c6a5b9a5c8cdd1a4cea5c8a1bca5afa5f3'],
  ['big5', '測試使用者的密碼', 'b4fab8d5a8cfa5ceaaccaabab14bbd58'],
];

describe('decodeFile', () => {
  const texts = ['token = "abc"\r\n', 'Größe 😀 token = "abc"\n', `${'一丁七万丈\n'.repeat(2000)}token`];
  const encoders = { 'UTF-8': (text) => Buffer.from(text), 'UTF-16LE': utf16le, 'UTF-16BE': utf16be };
  for (const [name, encode] of Object.entries(encoders)) {
    it(`reads ${name} with and without a byte-order mark`, () => {
      for (const text of texts) {
        assert.equal(decodeFile(encode(text)), text);
        assert.equal(decodeFile(encode(`\ufeff${text}`)), text);
      }
    });
  }

  for (const [page, words, hex] of LEGACY) {
    it(`keeps the column after "${words}" in ${page}`, () => {
      const bytes = Buffer.concat([Buffer.from('a = "'), Buffer.from(hex, 'hex'), Buffer.from('" token\n')]);
      assert.equal(decodeFile(bytes).indexOf('token'), `a = "${words}" `.length);
    });
  }

  it('reads UTF-8 with one stray byte as UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from([0xff, 0x0a]), Buffer.from('Größe token')]);
    assert.equal(decodeFile(bytes), '\ufffd\nGröße token');
  });

  it('reads an empty file', () => assert.equal(decodeFile(new Uint8Array()), ''));

  it('tells binary files, which decodeText still reads', () => {
    const tagged = Buffer.from('header\0 a token\0');
    const smallNumbers = Buffer.from(Uint16Array.from({ length: 100 }, (_, index) => index + 1).buffer);
    for (const bytes of [tagged, smallNumbers, gzipSync('text'), Buffer.alloc(100)]) {
      assert.equal(decodeFile(bytes), undefined);
    }
    assert.equal(decodeText(tagged), 'header\0 a token\0');
  });

  it('property: never throws, and gives no more characters than bytes', () => {
    const property = fc.property(
      fc.uint8Array({ maxLength: 200 }),
      (bytes) => decodeText(bytes).length <= bytes.length,
    );
    fc.assert(property, propertyRuns(500));
  });

  it('property: ASCII after any high bytes survives', () => {
    const property = fc.property(fc.uint8Array({ min: 0x20, maxLength: 40 }), (noise) =>
      decodeText(Buffer.concat([Buffer.from('x'), noise, Buffer.from(' token')])).endsWith(' token'),
    );
    fc.assert(property, propertyRuns(500));
  });
});
