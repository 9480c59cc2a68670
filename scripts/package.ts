// Writes credlens.vsix from the built bundles, with all of vsce's checks on.
import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { packagedReadme } from './packaging/readme';
import { main } from './support/main';
import { ROOT, VSIX } from './support/paths';

const MAX_BYTES = 600_000;
const README = 'dist/README.md';

main(async () => {
  writeFileSync(join(ROOT, README), packagedReadme(readFileSync(join(ROOT, 'README.md'), 'utf8')));
  const draft = join(ROOT, 'dist', `${process.pid}.vsix`);
  await createVSIX({
    cwd: ROOT,
    packagePath: draft,
    readmePath: README,
    dependencies: false,
    allowMissingRepository: true,
  });
  renameSync(draft, VSIX);

  const { size } = statSync(VSIX);
  if (size > MAX_BYTES) throw new Error(`credlens.vsix has ${size} bytes; the budget is ${MAX_BYTES}.`);
  console.log(`Wrote ${VSIX} (${Math.round(size / 1000)} KB).`);
});
