import { setTimeout as pause } from 'node:timers/promises';
import type { Locator, Page } from 'playwright-core';
import { waitFor } from '../support/wait';

/** VS Code shows a toast for only three notifications within this time. Further ones go straight under the bell. */
const BURST_MS = 800;

/** Toasts, and modal messages. */
export class Notifications {
  private readonly items: Locator;

  constructor(page: Page) {
    this.items = page.locator('.notification-toast:visible, .monaco-dialog-box');
  }

  /** The messages on show now. */
  messages(): Promise<string[]> {
    return this.items.locator('.notification-list-item-message, .dialog-message-container').allInnerTexts();
  }

  /** Waits for a message that matches, and returns it. */
  shown(expected: RegExp): Promise<string> {
    return waitFor(`a notification that matches ${String(expected)}`, async () => {
      const messages = await this.messages();
      const found = messages.find((message) => expected.test(message));
      if (!found) throw new Error(`On show: ${JSON.stringify(messages)}`);
      return found;
    });
  }

  /** Makes sure that the next three notifications get a toast. Nothing on screen tells that, and `clear` does not help. */
  async endBurst(): Promise<void> {
    await pause(BURST_MS + 1);
  }

  async press(button: string | RegExp): Promise<void> {
    await this.items.getByRole('button', { name: button, exact: true }).first().click();
  }

  /** Closes every toast, so that a later one is not mistaken for it. */
  async clear(): Promise<void> {
    await waitFor('the notifications to close', async () => {
      if ((await this.items.count()) === 0) return true;
      await this.items.first().hover({ timeout: 2_000 });
      await this.items.first().locator('.codicon-notifications-clear').click({ timeout: 2_000 });
      return false;
    });
  }
}
