import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  BCRYPT,
  cleanEach,
  configure,
  DAY,
  diagnosticsOf,
  eventually,
  hasProblems,
  hintsOf,
  hoverOn,
  open,
  openUntitled,
  replace,
  run,
  tokenEndingIn,
} from './support';

describe('problems and hints', () => {
  cleanEach();

  it('mark an expired token, follow edits, and go with the tab', async () => {
    const [old, soon, far] = await Promise.all(
      [-DAY, 5 * DAY, 90 * DAY].map((seconds) => tokenEndingIn(seconds, { iat: 1_700_000_000 })),
    );
    const { document } = await open('a.py', `token = "${old}"\n`);
    await hasProblems(document.uri, ['expired']);
    const [{ range, severity }] = diagnosticsOf(document.uri);
    assert.deepEqual([document.getText(range), severity], [old, vscode.DiagnosticSeverity.Warning]);

    await replace(document, old, far);
    await hasProblems(document.uri, []);
    await replace(document, far, soon);
    await hasProblems(document.uri, ['expiring']);
    await replace(document, 'token', '\n\ntoken');
    await eventually(() => assert.equal(diagnosticsOf(document.uri)[0].range.start.line, 2));

    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await hasProblems(document.uri, []);
  });

  it('spare a fresh token, unless the user has set the warning period', async () => {
    const { document } = await open('a.txt', `${await tokenEndingIn(3500)}\n${await tokenEndingIn(-DAY)}`);
    await hasProblems(document.uri, ['expired']);
    await configure('expiry.warnWithin', '30d');
    await hasProblems(document.uri, ['expiring', 'expired']);
  });

  it('both follow when the minute turns', async () => {
    const { document } = await open('a.txt', await tokenEndingIn(54 * 60 + 8, { iat: 1_700_000_000 }));
    await eventually(async () => assert.equal(await hintsOf(document), 'expires in 53 min'));
    await eventually(() => assert.match(diagnosticsOf(document.uri)[0].message, /expires in 53 min/));
  });

  it('go from expiring to expired with no edit', async () => {
    const { document } = await openUntitled('token');
    await replace(document, 'token', await tokenEndingIn(12));
    const { version } = document;
    await hasProblems(document.uri, ['expiring']);
    assert.match(await hintsOf(document), /^expires in \d+ s$/);
    await hasProblems(document.uri, ['expired']);
    assert.match(await hintsOf(document), /^expired (?:just now|\d+ s ago)$/);
    assert.equal(document.version, version);
  });

  it('follow View As Of, as does the hover', async () => {
    const token = await tokenEndingIn(60 * DAY + 600);
    const { document } = await openUntitled(token);
    await run('viewAsOf', '+90d');
    await hasProblems(document.uri, ['expired']);
    assert.equal(await hintsOf(document), 'expired 29 days ago');
    assert.match(
      (await hoverOn(document, token)).words,
      /^Viewed as of .*\nJWT · HS256 · expired 29 days ago/,
    );
    await run('viewAsOf', 'now');
    await hasProblems(document.uri, []);
    assert.equal(await hintsOf(document), 'expires in 60 days');
  });

  it('follow the settings', async () => {
    const token = await tokenEndingIn(-600);
    const { document } = await open('a.txt', `${token}\n${BCRYPT}`);
    await hasProblems(document.uri, ['expired']);
    await configure('problems', { expired: 'error' });
    await eventually(() =>
      assert.equal(diagnosticsOf(document.uri)[0].severity, vscode.DiagnosticSeverity.Error),
    );
    await configure('expiry.skew', '1h');
    await hasProblems(document.uri, ['expiring']);
    await configure('hash.parameters', { bcrypt: { cost: 11 } });
    await hasProblems(document.uri, ['expiring', 'outdated-hash']);
    await configure('inlayHints', false);
    await eventually(async () => assert.equal(await hintsOf(document), ''));
    await configure('exclude', ['**/a.txt']);
    await hasProblems(document.uri, []);
    assert.ok(await hoverOn(document, token));
  });

  it('are not crowded out by the hints of a dump', async () => {
    const cheap = `'${BCRYPT.replace('$10$', '$04$')}',\n`;
    const { document } = await open('dump.sql', `${cheap.repeat(3000)}'${await tokenEndingIn(-DAY)}'`);
    await eventually(() => assert.ok(diagnosticsOf(document.uri).some(({ code }) => code === 'expired')));
  });
});
