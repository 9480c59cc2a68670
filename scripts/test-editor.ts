// Runs test/editor in a real VS Code: `npm run test:editor -- --grep hover`.
import { parseArgs } from 'node:util';
import { launchInElectron, launchInServer } from './editor/launchers';
import { stageSuite } from './editor/stage';
import { main } from './support/main';

const LAUNCHERS = new Map([
  ['npm', launchInServer],
  ['electron', launchInElectron],
]);

main(async () => {
  const { values } = parseArgs({
    options: { grep: { type: 'string', short: 'g' }, web: { type: 'boolean' }, launcher: { type: 'string' } },
  });
  const isLinuxX64 = process.platform === 'linux' && process.arch === 'x64';
  const launch = LAUNCHERS.get(
    values.launcher ?? process.env.CREDLENS_LAUNCHER ?? (isLinuxX64 ? 'npm' : 'electron'),
  );
  if (!launch) throw new Error(`--launcher is one of: ${[...LAUNCHERS.keys()].join(', ')}.`);

  await launch(await stageSuite(values.web ? 'web' : 'node', values.grep));
});
