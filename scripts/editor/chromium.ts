import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { removeFolder, writeFiles } from '../support/folders';
import { findOnPath } from '../support/paths';
import { run } from '../support/processes';
import { cached, installPackages } from './cache';

const VERSION = '138.0.2';
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

const alias = (family: string, font: string): string =>
  `<alias><family>${family}</family><prefer><family>${font}</family></prefer></alias>`;
const FONT_CONFIG = `<fontconfig>
  <dir prefix="relative">node_modules/dejavu-fonts-ttf/ttf</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  ${alias('monospace', 'DejaVu Sans Mono')}
  ${alias('sans-serif', 'DejaVu Sans')}
  ${alias('sans', 'DejaVu Sans')}
</fontconfig>`;

export interface Chromium {
  executablePath: string;
  env: Record<string, string>;
}

async function unpack(folder: string): Promise<void> {
  await installPackages(folder, [`@sparticuz/chromium@${VERSION}`, 'dejavu-fonts-ttf@2.37.3']);
  // The package unpacks into the temporary folder, and adds the libraries that a bare Linux lacks (NSS,
  // expat) only when it takes itself to be on AWS Lambda.
  await run(process.execPath, ['-e', 'require("@sparticuz/chromium").executablePath()'], {
    cwd: folder,
    env: { TMPDIR: folder, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' },
  });
  removeFolder(join(folder, 'node_modules', '@sparticuz'));
  writeFiles(folder, { 'fonts.conf': FONT_CONFIG });
}

/** It brings its own libraries and fonts, so it needs neither root nor a desktop. */
async function chromiumFromNpm(): Promise<Chromium> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chromium was found. Install Chromium or Chrome, or name one in CREDLENS_CHROMIUM.');
  }
  const folder = await cached(`chromium-${VERSION}`, unpack);
  const libraries = [join(folder, 'al2023', 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean);
  return {
    executablePath: join(folder, 'chromium'),
    env: { LD_LIBRARY_PATH: libraries.join(delimiter), FONTCONFIG_FILE: join(folder, 'fonts.conf') },
  };
}

/** `CREDLENS_CHROMIUM` is the path of a browser, or `npm` to pass over the installed ones. */
export async function findChromium(): Promise<Chromium> {
  const chosen = process.env.CREDLENS_CHROMIUM;
  const installed = chosen || (NAMES.map(findOnPath).find(Boolean) ?? USUAL_PLACES.find(existsSync));
  return installed && chosen !== 'npm' ? { executablePath: installed, env: {} } : chromiumFromNpm();
}
