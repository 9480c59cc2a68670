// Writes credlens.vsix from the built bundles, with all of vsce's checks on.
import { renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { main } from './support/main';
import { ROOT, VSIX } from './support/paths';

const MAX_BYTES = 600_000;
/** The README is for a checkout, and a page in the editor can follow none of its links. */
const PAGE = 'media/extension-page.md';

main(async () => {
  const draft = join(ROOT, 'dist', `${process.pid}.vsix`);
  await createVSIX({
    cwd: ROOT,
    packagePath: draft,
    readmePath: PAGE,
    dependencies: false,
    allowMissingRepository: true,
  });
  renameSync(draft, VSIX);

  const { size } = statSync(VSIX);
  if (size > MAX_BYTES) throw new Error(`credlens.vsix has ${size} bytes; the budget is ${MAX_BYTES}.`);
  console.log(`Wrote ${VSIX} (${Math.round(size / 1000)} KB).`);
});
