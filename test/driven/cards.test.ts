import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawnLines } from '../../scripts/driver/visible-text';
import { waitFor } from '../../scripts/support/wait';
import { PROVIDERS, providerToken } from '../support/providers';
import { makeJwt } from '../support/tokens';
import { useWorkbench } from './use-workbench';

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

/** The age and the time left, and what the hover must then say. */
const STAGES = {
  fresh: { age: 2 * MINUTE, left: 58 * MINUTE, countdown: /expires in \d+ min/, problem: undefined },
  expiring: {
    age: 3 * DAY,
    left: 11.5 * HOUR,
    countdown: /expires in 11 h \d+ min/,
    problem: /JWT expires in/,
  },
  expired: {
    age: 3 * DAY,
    left: -11.5 * HOUR,
    countdown: /expired 11 h \d+ min ago/,
    problem: /JWT expired/,
  },
};

function tokenAt(provider: string, { age, left }: { age: number; left: number }) {
  const now = Math.floor(Date.now() / 1000);
  return providerToken(provider, now - age, now + left);
}

describe('the card of a real token, with default settings', () => {
  const workbench = useWorkbench(() => ({
    files: { 'empty.txt': '' },
  }));

  async function show(name: string, text: string) {
    writeFileSync(join(workbench().folder, name), text);
    await workbench().openFile(name);
    await waitFor('the hints', async () => (await workbench().editor.inlayHints()).length);
  }

  const assertInSight = (facts: (string | RegExp)[]) =>
    waitFor('the facts to be in sight', async () => {
      const seen = await workbench().editor.hoverInSight();
      const hidden = facts.filter((fact) =>
        typeof fact === 'string' ? !seen.includes(fact) : !fact.test(seen),
      );
      assert.deepEqual(hidden, [], `${hidden.join(' | ')} is not in: ${seen}`);
      return seen;
    });

  it('underlines a token only in the last third of its life, though a scan lists a fresh one too', async () => {
    const [fresh, worn] = [STAGES.fresh, { age: 45 * MINUTE, left: 15 * MINUTE }].map((times) =>
      tokenAt('okta', times),
    );
    await show('thirds.txt', `${fresh}\n${worn}\n`);
    await waitFor('one squiggle', async () => {
      const marked = (await workbench().editor.squiggles()).map(({ text }) => text.slice(0, 200));
      assert.deepEqual(marked, [worn.slice(0, 200)]);
      return true;
    });
    await workbench().runCommand('CredLens: Scan Workspace');
    const rows = workbench().page.locator('.part.panel .monaco-list-row', { hasText: 'thirds.txt' });
    await waitFor('both in the view', async () => (await rows.count()) === 2);
    await workbench().runCommand('View: Toggle Panel Visibility');
  });

  for (const [stage, { countdown, problem, ...times }] of Object.entries(STAGES)) {
    it(`shows what a person seeks without scrolling, when it is ${stage}`, async () => {
      const { editor } = workbench();
      const tokens = Object.keys(PROVIDERS).map((name) => [name, tokenAt(name, times)]);
      await show(`${stage.slice(0, 6)}.txt`, tokens.map(([name, token]) => `${name} ${token}`).join('\n'));
      for (const [name, token] of tokens) {
        await editor.hover(token.slice(0, 200), 'Issuer', ...(problem ? [problem] : []));
        await assertInSight([new RegExp(`JWT · RS256 · ${countdown.source}`), ...PROVIDERS[name].sought]);
      }
    }).timeout(240_000);
  }

  it('has the other claims and the four answers below the fold', async () => {
    const { editor } = workbench();
    await show('fold.txt', tokenAt('keycloak', STAGES.fresh));
    const below = ['"family_name": "User"', '"kid"', 'Lifetime', 'refused from the end instant on'];
    await editor.hover('eyJ', ...below);
    const seen = await assertInSight(['Subject']);
    assert.deepEqual(
      below.filter((fact) => seen.includes(fact)),
      [],
    );
  });

  it('shows all of a few claims, even under a problem', async () => {
    const claims = {
      iss: 'shop',
      sub: 'tester',
      aud: 'api',
      admin: true,
      iat: 1_600_000_000,
      exp: 1_600_003_600,
    };
    await show('few.txt', makeJwt(claims));
    await workbench().editor.hover('eyJ', /JWT expired/, 'admin');
    await assertInSight(Object.entries(claims).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`));
  });

  it('is on the hint too, which stands outside the string', async () => {
    const { editor, quickInput } = workbench();
    const lines = [STAGES.fresh, STAGES.expired].map(
      (times, index) => `header${index} = 'Bearer ${tokenAt('keycloak', times)}'`,
    );
    await show('hint.py', lines.join('\n'));
    const columns = (await drawnLines(editor.root)).map(({ hint }) => hint?.column);
    assert.deepEqual(columns, [lines[0].indexOf("'"), lines[1].indexOf("'")]);
    for (const name of ['header1', 'header0']) {
      await editor.hoverHint(name, 'Issuer');
      await assertInSight(PROVIDERS.keycloak.sought);
    }
    await editor.clickHoverLink('Verify');
    await quickInput.shown(/RS256/);
  });

  it('stays open on a hint that ticks', async () => {
    const { editor } = workbench();
    await show('ticks.txt', `ticking ${tokenAt('okta', { age: HOUR, left: 10 * MINUTE })}`);
    await editor.hoverHint('ticking', 'Issuer');
    for (let tick = 0; tick < 3; tick++) {
      const [before] = await editor.inlayHints();
      await waitFor('a tick', async () => (await editor.inlayHints())[0] !== before);
    }
    await assertInSight(PROVIDERS.okta.sought);
  });

  it('opens from a link that a shell printed, whose tooltip is the countdown', async () => {
    const { editor, page } = workbench();
    // With a line end: a terminal that gets narrower cuts the line of its cursor, and that would damage the token.
    writeFileSync(join(workbench().folder, 'printed.txt'), `${tokenAt('keycloak', STAGES.fresh)}\n`);
    await workbench().runCommand('Terminal: Create New Terminal');
    // A new terminal takes the focus late, which would close the palette.
    const focused = page.locator('.part.panel .xterm.focus');
    await focused.waitFor();
    // The tooltip stands above the link's first row, which therefore has to be in view.
    await workbench().runCommand('View: Toggle Maximized Panel');
    await focused.waitFor();
    await page.keyboard.type('cat printed.txt\n');
    const screen = page.locator('.part.panel .xterm-screen').first();
    const tooltip = page.locator('.monaco-hover:visible', { hasText: /JWT\sexpires\sin\s\d+\smin/ });
    await waitFor('the tooltip', async () => {
      const { x, y } = await screen.boundingBox();
      await page.mouse.move(0, 0);
      // By way of another row: the terminal keeps the last row's links, even from before it had text.
      // That row is empty. VS Code can open only the link of its last request, yet may show that of the one before.
      for (const down of [500, 80]) await page.mouse.move(x + 200, y + down);
      return tooltip
        .first()
        .waitFor({ timeout: 4000 })
        .then(() => true);
    });
    await page.keyboard.down('ControlOrMeta');
    await page.mouse.down();
    await page.mouse.up();
    await page.keyboard.up('ControlOrMeta');
    await waitFor('the document', async () =>
      /^\/\/ JWT · RS256[^]*tester@example\.test/.test(await editor.text()),
    );
  });
});
