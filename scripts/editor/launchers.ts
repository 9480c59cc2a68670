import { runTests } from '@vscode/test-electron';
import type { Page } from 'playwright-core';
import { temporaryFolder } from '../support/folders';
import { quotedOnWindows } from '../support/processes';
import { openWindow } from './browser';
import { startServer } from './server';
import type { Suite } from './stage';
import { OUTCOME, REPORT } from './suite-protocol';
import type { System } from './system';

/** Longer than any one test may take. */
const SILENCE_LIMIT_MS = 240_000;

/** Prints the suite's report as it arrives. Resolves with whether it passed, and rejects if it never says. */
function followSuite(page: Page, serverEnded: Promise<string>): Promise<boolean> {
  const log: string[] = [];
  return new Promise((resolve, reject) => {
    const fail = (why: string): void => reject(new Error([why, ...log.slice(-12)].join('\n')));
    const silence = setTimeout(() => fail('The editor suite stopped reporting.'), SILENCE_LIMIT_MS).unref();
    page.on('console', (message) => {
      const text = message.text();
      const report = new RegExp(`${REPORT}(".*")`).exec(text)?.[1];
      if (report) {
        silence.refresh();
        console.log(JSON.parse(report));
      } else if (text.includes(OUTCOME)) {
        resolve(text.includes(`${OUTCOME}passed`));
      } else {
        log.push(text.split('\n', 3).join('\n'));
        if (process.env.CREDLENS_EDITOR_LOG) console.log(text);
      }
    });
    // The workbench calls this when the suite is over, and also when it could not be loaded.
    page.exposeFunction('codeAutomationExit', () => fail('The editor suite gave no outcome.')).catch(reject);
    page.on('crash', () => fail('The browser crashed.'));
    page.on('close', () => fail('The browser closed.'));
    void serverEnded.then((output) => fail(`VS Code ended:\n${output}`));
  });
}

/** The launcher that needs only the npm registry. */
export async function launchInServer(suite: Suite, system?: System): Promise<void> {
  const server = await startServer({ release: 'oldest', system });
  const address = server.address(suite);
  const window = await openWindow(address);
  try {
    const [passed] = await Promise.all([followSuite(window.page, server.ended), window.page.goto(address)]);
    if (!passed) throw new Error('The editor suite failed.');
    if (window.blockedRequests.length > 0) {
      throw new Error(`The editor asked for other hosts:\n${window.blockedRequests.join('\n')}`);
    }
  } finally {
    await window.close();
    server.stop();
  }
}

/** Downloads desktop VS Code, and so needs a network and a display. */
export async function launchInElectron(suite: Suite): Promise<void> {
  // On Windows the library hands its arguments to a shell as they are, its default folders included.
  await runTests({
    extensionDevelopmentPath: quotedOnWindows(suite.extensionDevelopmentPath),
    extensionTestsPath: quotedOnWindows(suite.extensionTestsPath),
    version: '1.100.3',
    launchArgs: [
      quotedOnWindows(suite.workspace),
      `--user-data-dir=${quotedOnWindows(temporaryFolder())}`,
      `--extensions-dir=${quotedOnWindows(temporaryFolder())}`,
    ],
  });
}
