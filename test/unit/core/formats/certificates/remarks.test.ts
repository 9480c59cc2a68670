import assert from 'node:assert/strict';
import { describe as cardOf } from '../../../../../src/core/engine/describe';
import { findCredentials } from '../../../../../src/core/engine/find/whole-text';
import { DEFAULT_SETTINGS } from '../../../../../src/core/model/settings';
import { certificate, HOST, INTERMEDIATE, LEAF, pems, ROOT } from '../../../../support/chains';
import { credlens, folderWith } from '../../../cli/support';

const view = { now: Date.UTC(2030, 0), settings: DEFAULT_SETTINGS };
const remarked = (text, remark) =>
  findCredentials(text, 'a.txt').map((finding) =>
    cardOf(finding, view).notes.some((note) => remark.test(note.text)),
  );

describe("a certificate's card", () => {
  it('remarks on each certificate whose issuer does not follow it', () => {
    assert.deepEqual(remarked(pems(INTERMEDIATE, LEAF), /wrong order/), [false, true]);
    assert.deepEqual(remarked(pems(LEAF, ROOT, INTERMEDIATE), /wrong order/), [true, false, true]);
  });

  it('is quiet on a right order, on CAs alone and on two values', () => {
    for (const text of [
      pems(LEAF, INTERMEDIATE, ROOT),
      pems(ROOT, INTERMEDIATE),
      JSON.stringify({ ca: INTERMEDIATE.pem, cert: LEAF.pem }),
    ]) {
      assert.deepEqual([...new Set(remarked(text, /wrong order/))], [false]);
    }
  });

  for (const [title, name, options, isRemarked] of [
    ['a host name', HOST, {}, true],
    ['a server by its purpose', 'Shop', { purposes: ['server'] }, true],
    ['localhost, marked as a CA', 'localhost', { isCa: true }, true],
    ['a client', HOST, { purposes: ['client'] }, false],
    ['a CA', 'ca.example.test', { isCa: true }, false],
    ['a server that has them', HOST, { names: [HOST] }, false],
  ]) {
    it(`${isRemarked ? 'remarks' : 'is quiet'} on the alternative names of ${title}`, () => {
      assert.deepEqual(remarked(certificate(name, options).pem, /no alternative names/), [isRemarked]);
    });
  }

  it('fails no check with its remarks', () => {
    const cwd = folderWith({ 'a.pem': pems(INTERMEDIATE, certificate(HOST, { issuer: INTERMEDIATE })) });
    assert.equal(credlens(['check', '--at', '2030-01-01'], { cwd }).status, 0);
  });
});
