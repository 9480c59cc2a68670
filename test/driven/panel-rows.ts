import type { Workbench } from '../../scripts/driver/workbench';
import { waitFor } from '../../scripts/support/wait';

export const rowsIn = ({ page }: Workbench) => page.locator('.part.panel .monaco-list-row');

/** Takes an item of the menu of the first row that has this text. */
export async function chooseOnRow(workbench: Workbench, row: string, item: string) {
  const entry = workbench.page.locator('.monaco-menu .action-item', { hasText: item });
  await rowsIn(workbench)
    .filter({ hasText: row })
    .first()
    .click({ button: 'right', position: { x: 100, y: 10 } });
  await entry.waitFor();
  // A menu ignores the mouse for a moment after it has opened.
  await waitFor(`"${item}" to be taken`, async () => {
    await entry.click({ timeout: 2000 }).catch(() => {});
    return (await entry.count()) === 0;
  });
}
