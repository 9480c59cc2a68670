// Assembles the prefilter's kernel. The result is checked in, so that the core needs no loader wherever it is imported.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import wabt from 'wabt';
import { ROOT } from './support/paths';

const FOLDER = join(ROOT, 'src/core/text/prefilter');

/** In base64. */
export async function assembledKernel(): Promise<string> {
  const module = (await wabt()).parseWat('kernel.wat', readFileSync(join(FOLDER, 'kernel.wat'), 'utf8'));
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString('base64');
}

if (require.main === module) {
  void assembledKernel().then((kernel) =>
    writeFileSync(
      join(FOLDER, 'kernel.ts'),
      `/** kernel.wat in base64, written by \`npm run kernel\`. */\nexport const KERNEL =\n  '${kernel}';\n`,
    ),
  );
}
