// Runs the unit tests and the editor suite on Windows Node, under Wine: `npm run test:windows -- --only editor`.
import { parseArgs } from 'node:util';
import { launchInServer } from './editor/launchers';
import { stageSuite } from './editor/stage';
import { main } from './support/main';
import { runUnitTests } from './windows/unit-tests';
import { installWine } from './windows/wine';

main(async () => {
  const { only, grep } = parseArgs({
    options: { grep: { type: 'string', short: 'g' }, only: { type: 'string' } },
  }).values;
  if (only !== undefined && only !== 'unit' && only !== 'editor')
    throw new Error('--only is unit or editor.');
  const wine = await installWine();
  if (only !== 'editor') await runUnitTests(wine, grep ? ['--grep', grep] : []);
  if (only !== 'unit') await launchInServer(await stageSuite('node', grep), wine);
});
