// Takes the README's screenshots in a real VS Code. With a folder as its argument, it puts every
// hover there in every theme, for a look before a release.
import { symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { sampleFiles, TOUR } from '../src/core/sample';
import { Workbench, type WorkbenchOptions } from './driver/workbench';
import { temporaryFolder } from './support/folders';
import { main } from './support/main';
import { ROOT } from './support/paths';

type Theme = NonNullable<WorkbenchOptions['theme']>;

/** The text to hover in the tour, and a word of its card. */
const HOVERS = new Map([
  ['token', ['eyJ', 'JWT']],
  ['hash', ['$2b$', 'bcrypt']],
  ['scrypt', ['$scrypt$', 'scrypt']],
  ['url', ['https', 'signed URL']],
  ['field', ['exp:', 'expires in']],
]);

/** A shell with a bare prompt and the built CLI. Its text is drawn as HTML, so that it can be waited for. */
function shellWithCli(): Record<string, unknown> {
  const bin = temporaryFolder();
  symlinkSync(join(ROOT, 'dist', 'cli.js'), join(bin, 'credlens'));
  const profile = { path: 'sh', env: { PS1: '$ ', PATH: bin + delimiter + process.env.PATH } };
  return {
    'terminal.integrated.profiles.linux': { plain: profile },
    'terminal.integrated.defaultProfile.linux': 'plain',
    'terminal.integrated.gpuAcceleration': 'off',
  };
}

async function shootRenewal(workbench: Workbench, path: string): Promise<void> {
  const panel = workbench.page.locator('.part.panel');
  await workbench.editor.closeHover();
  await workbench.runCommand('Terminal: Create New Terminal');
  await panel.locator('.xterm.focus').waitFor();
  await workbench.runCommand('View: Toggle Maximized Panel');
  await panel.locator('.xterm-rows', { hasText: '$' }).click({ force: true });
  await workbench.page.keyboard.type('credlens renew\n');
  await panel.locator('.xterm-rows', { hasText: '--write' }).waitFor();
  await workbench.notifications.clear();
  await workbench.screenshot(path, panel);
}

async function shoot(folder: string, theme: Theme, names: string[]): Promise<void> {
  const workbench = await Workbench.open({
    files: await sampleFiles(Date.now()),
    theme,
    settings: shellWithCli(),
    viewport: { width: 1180, height: 800 },
    deviceScaleFactor: 1.5,
  });
  try {
    await workbench.runCommand('CredLens: Scan Workspace');
    await workbench.page.getByText('Ends soon', { exact: true }).waitFor();
    await workbench.openFile(TOUR);
    for (const name of names) {
      const [text = '', word = ''] = HOVERS.get(name) ?? [];
      await workbench.editor.hover(text, word);
      await workbench.screenshot(join(folder, `${name}-${theme}.png`));
    }
    await shootRenewal(workbench, join(folder, `renewal-${theme}.png`));
  } finally {
    await workbench.close();
  }
}

main(async () => {
  const [folder] = process.argv.slice(2);
  if (!folder) return shoot(join(ROOT, 'media', 'screenshots'), 'dark', ['token', 'hash']);
  for (const theme of ['dark', 'light', 'high-contrast'] as const)
    await shoot(folder, theme, [...HOVERS.keys()]);
});
