import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { sampleFiles } from '../../../../src/core/sample';
import { credlens, folderWith } from '../../cli/support';

describe("the sample's chain", () => {
  let files;
  before(async () => (files = await sampleFiles(Date.now())));

  it('is one that Node accepts for localhost, with both keys', () => {
    const [leaf, root] = files['tls/server.pem']
      .split(/(?=-----BEGIN)/)
      .map((pem) => new X509Certificate(pem));
    assert.ok(
      root.ca && leaf.checkIssued(root) && leaf.verify(root.publicKey) && root.verify(root.publicKey),
    );
    assert.equal(leaf.checkHost('localhost', { subject: 'never' }), 'localhost');
    assert.ok(leaf.checkPrivateKey(createPrivateKey(files['tls/server.key'])));
    assert.ok(root.checkPrivateKey(createPrivateKey(files['tls/ca.key'])));
  });

  it('has its authority in a store that keytool opens', function () {
    const args = ['-list', '-rfc', '-keystore', 'tls/truststore.jks', '-storepass', 'changeit'];
    const { error, stdout } = spawnSync('keytool', args, { cwd: folderWith(files), encoding: 'utf8' });
    if (error) this.skip();
    assert.equal(new X509Certificate(stdout).subject, 'CN=Sample CA');
  });

  it('is due, and renews with no flag, in the folder and in the tour alone', () => {
    for (const cwd of [folderWith(files), folderWith({ 'tour.yaml': files['tour.yaml'] })]) {
      const due = () => credlens(['check'], { cwd }).stdout.match(/^X\.509/gm)?.length ?? 0;
      assert.equal(due(), 2);
      assert.match(credlens(['renew', '--write'], { cwd }).stdout, /Renewed/);
      assert.equal(due(), 0);
    }
  });
});
