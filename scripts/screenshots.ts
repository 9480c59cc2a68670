// Takes the README's screenshots in a real VS Code. With a folder as its argument, it puts every
// hover there in every theme, for a look before a release.
import { join } from 'node:path';
import { sampleFiles, TOUR } from '../src/core/sample';
import { Workbench, type WorkbenchOptions } from './driver/workbench';
import { main } from './support/main';
import { ROOT } from './support/paths';

type Theme = NonNullable<WorkbenchOptions['theme']>;

/** The text to hover in the tour, and a word of its card. */
const HOVERS = new Map([
  ['token', ['eyJ', 'JWT']],
  ['bcrypt', ['$2b$', 'bcrypt']],
  ['scrypt', ['$scrypt$', 'scrypt']],
  ['url', ['https', 'signed URL']],
  ['field', ['exp:', 'expires in']],
]);

async function shoot(folder: string, theme: Theme, names: string[]): Promise<void> {
  const workbench = await Workbench.open({
    files: await sampleFiles(Date.now()),
    theme,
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
  } finally {
    await workbench.close();
  }
}

main(async () => {
  const [folder] = process.argv.slice(2);
  if (!folder) return shoot(join(ROOT, 'media', 'screenshots'), 'dark', ['token']);
  for (const theme of ['dark', 'light', 'high-contrast'] as const)
    await shoot(folder, theme, [...HOVERS.keys()]);
});
