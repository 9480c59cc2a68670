import type { Locator, Page } from 'playwright-core';
import { waitFor } from '../support/wait';
import { drawnLines, placeOf, textInSight, textUnder, type Place } from './visible-text';

/** How long one try at opening a hover or a menu gets before the gesture is made again. */
const GESTURE_MS = 4_000;

export interface Squiggle {
  severity: 'error' | 'warning' | 'info' | 'hint';
  text: string;
}

/** The active text editor, by mouse and keyboard. Text that it is asked for has to be in view. */
export class TextEditor {
  readonly root: Locator;
  /** The open hover. */
  readonly card: Locator;

  constructor(private readonly page: Page) {
    this.root = page.locator('.editor-group-container.active .editor-instance .monaco-editor:visible').last();
    this.card = page.locator('.monaco-resizable-hover .monaco-hover:visible');
  }

  /** The lines in view, without inlay hints. */
  async text(): Promise<string> {
    return (await drawnLines(this.root)).map(({ text }) => text).join('\n');
  }

  /** One entry for each line that has hints. */
  async inlayHints(): Promise<string[]> {
    return (await drawnLines(this.root)).map(({ injected }) => injected.trim()).filter(Boolean);
  }

  /** Top to bottom. */
  async squiggles(): Promise<Squiggle[]> {
    const lines = await drawnLines(this.root);
    const marks = await this.root.locator('.view-overlays [class*="squiggly-"]').evaluateAll((elements) =>
      elements.map((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        return { classes: element.classList.value, x, y, width, height };
      }),
    );
    return marks
      .sort((a, b) => a.y - b.y || a.x - b.x)
      .flatMap((mark) => {
        const severity = /squiggly-(error|warning|info|hint)/.exec(mark.classes)?.[1];
        return severity ? [{ severity: severity as Squiggle['severity'], text: textUnder(lines, mark) }] : [];
      });
  }

  /**
   * Rests the mouse on `text` until the hover shows all that is `expected`, and returns the hover's text.
   * A hover fills in parts: problems, then cards, then highlighted code.
   */
  hover(text: string, ...expected: (string | RegExp)[]): Promise<string> {
    return this.restOn(() => this.find(text), expected);
  }

  /** The same, for the inlay hint on the line of `text`. */
  hoverHint(text: string, ...expected: (string | RegExp)[]): Promise<string> {
    const findHint = async (): Promise<Omit<Place, 'right'> | undefined> => {
      const line = (await drawnLines(this.root)).find((each) => each.text.includes(text));
      return line?.hint && { left: line.hint.x - 12, inside: line.hint.x, y: line.y };
    };
    return this.restOn(() => waitFor(`a hint beside "${text}"`, findHint), expected);
  }

  /** What the open hover shows without scrolling. */
  hoverInSight(): Promise<string> {
    return textInSight(this.card);
  }

  private restOn(
    locate: () => Promise<Omit<Place, 'right'>>,
    expected: (string | RegExp)[],
  ): Promise<string> {
    const read = async (): Promise<string> => {
      const shown = (await this.card.allInnerTexts()).join('\n').replaceAll('\u00a0', ' ');
      const missing = expected.find((fact) =>
        typeof fact === 'string' ? !shown.includes(fact) : !fact.test(shown),
      );
      if (missing) throw new Error(`No ${String(missing)} in: ${shown || '(no hover)'}`);
      return shown.includes('Loading...') ? '' : shown;
    };
    return waitFor('a hover', async () => {
      await this.closeHover();
      const { left, inside, y } = await locate();
      // By way of another column: VS Code does not ask twice about the same position.
      await this.page.mouse.move(left + 1, y);
      await this.page.mouse.move(inside, y);
      return waitFor('its text', read, GESTURE_MS);
    });
  }

  async clickHoverLink(label: string | RegExp): Promise<void> {
    await this.card.locator('a', { hasText: label }).first().click();
  }

  /** An open hover would take the clicks meant for the lines under it. */
  async closeHover(): Promise<void> {
    await this.page.mouse.move(0, 0);
    if (await this.card.isVisible()) await this.page.keyboard.press('Escape');
    await this.card.waitFor({ state: 'hidden' });
  }

  /** Puts the cursor inside `text`. */
  async click(text: string): Promise<void> {
    await this.closeHover();
    // An inlay hint that arrives meanwhile moves the text.
    await waitFor(`"${text}" to hold still`, async () => {
      const { inside, y } = await this.find(text);
      await this.page.mouse.click(inside, y);
      return (await this.find(text)).inside === inside;
    });
  }

  /** Drags over `text`. With `add`, earlier selections stay. */
  async select(text: string, { add = false } = {}): Promise<void> {
    await this.closeHover();
    // A window's first editor may show its text before a drag reaches it.
    await waitFor(`"${text}" to be selected`, async () => {
      const { left, right, y } = await this.find(text);
      await this.drag(left, right, y, add);
      await this.page.evaluate('new Promise((done) => requestAnimationFrame(done))');
      return (await this.root.locator('.selected-text').count()) > 0;
    });
  }

  private async drag(left: number, right: number, y: number, add: boolean): Promise<void> {
    const { mouse, keyboard } = this.page;
    if (add) await keyboard.down('Alt');
    await mouse.move(left + 1, y);
    await mouse.down();
    await mouse.move(right - 1, y, { steps: 2 });
    // Monaco follows a drag once a frame.
    await this.page.evaluate(
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))',
    );
    await mouse.up();
    if (add) await keyboard.up('Alt');
  }

  /** Right-clicks `text`, and returns the menu's entries. A selection around `text` stays. */
  async openContextMenu(text: string): Promise<string[]> {
    // A click that lands on an inlay hint, which may have just arrived, opens no menu.
    return waitFor('the context menu', async () => {
      await this.closeHover();
      const { inside, y } = await this.find(text);
      await this.page.mouse.click(inside, y, { button: 'right' });
      await this.menuLabels().first().waitFor({ timeout: GESTURE_MS });
      return this.menuLabels().allInnerTexts();
    });
  }

  /** Waits for the entry too: a menu shows only what applied at the moment it opened. */
  async runFromContextMenu(text: string, label: string): Promise<void> {
    await waitFor(`"${label}" in the context menu`, async () => {
      const labels = await this.openContextMenu(text);
      if (labels.includes(label)) return true;
      await this.page.keyboard.press('Escape');
      throw new Error(`It has: ${labels.join(', ')}`);
    });
    const entry = this.menuLabels().getByText(label, { exact: true });
    // A new menu ignores the mouse button for a moment.
    await waitFor('the context menu to close', async () => {
      if (await entry.isVisible()) await entry.click({ timeout: GESTURE_MS });
      return entry.waitFor({ state: 'hidden', timeout: GESTURE_MS / 4 }).then(() => true);
    });
  }

  private menuLabels(): Locator {
    return this.page.locator('.monaco-menu .action-menu-item .action-label');
  }

  private find(text: string): Promise<Place> {
    return waitFor(`"${text}" to be in view`, async () => placeOf(await drawnLines(this.root), text));
  }
}
