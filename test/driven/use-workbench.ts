import assert from 'node:assert/strict';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Workbench, type WorkbenchOptions } from '../../scripts/driver/workbench';
import { git, HAS_GIT } from '../support/git';

/** Enough for the first install of VS Code and Chromium. */
const OPEN_TIMEOUT_MS = 900_000;

const release = process.env.CREDLENS_RELEASE === 'newest' ? 'newest' : 'oldest';

/** Users work in a repository, where VS Code's Git extension opens a second document for each file. */
function commitAll(folder: string) {
  if (!HAS_GIT) return;
  git(folder, 'init');
  git(folder, 'add', '.');
  git(folder, 'commit', '--allow-empty', '--message', 'start');
}

/**
 * Gives the enclosing `describe` one editor, returned by the function that this returns. Each test
 * starts with nothing open over the text, and one that fails leaves a screenshot.
 */
export function useWorkbench(options: () => WorkbenchOptions | Promise<WorkbenchOptions>) {
  let workbench: Workbench | undefined;

  before(async function () {
    this.timeout(OPEN_TIMEOUT_MS);
    workbench = await Workbench.open({ release, prepare: commitAll, ...(await options()) });
  });

  afterEach(async function () {
    if (this.currentTest?.state === 'failed') {
      const path = join(tmpdir(), 'credlens-failures', `${this.currentTest.title.replace(/\W+/g, '-')}.png`);
      await workbench!.screenshot(path);
      console.log(`      Screenshot: ${path}`);
    }
    await workbench!.page.keyboard.press('Escape');
    await workbench!.editor.closeHover();
    await workbench!.notifications.clear();
  });

  after(async () => {
    await workbench?.close();
    assert.deepEqual(workbench?.blockedRequests ?? [], [], 'Nothing may ask for another host.');
  });

  return () => workbench!;
}
