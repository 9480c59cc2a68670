import { spawnSync } from 'node:child_process';
import { PARSED_PLACES, SHELL_PLACES } from '../../../support/places';
import { checkPlace, titleOf } from '../../../support/read-back';

// `npm run interop` does the same for Compose, PowerShell and the others that npm cannot supply.
describe('every scheme, written to a file', () => {
  for (const place of PARSED_PLACES) it(titleOf(place), () => checkPlace(place));

  for (const place of SHELL_PLACES) {
    it(titleOf(place), async function () {
      if (process.platform === 'win32' || spawnSync(place.reader, ['--version']).error) this.skip();
      await checkPlace(place);
    });
  }
});
