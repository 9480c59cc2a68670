import { mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { openWindow, type BrowserOptions, type Window } from '../editor/browser';
import { startServer, type Server } from '../editor/server';
import type { Release } from '../editor/vscode';
import { temporaryFolder, writeFiles } from '../support/folders';
import { VSIX } from '../support/paths';
import { waitFor } from '../support/wait';
import { Notifications } from './notifications';
import { QuickInput } from './quick-input';
import { storesHolding } from './stored-text';
import { TextEditor } from './text-editor';

/** Each theme's name, and the class that the workbench has once it applies. */
const THEMES = {
  dark: { name: 'Default Dark Modern', selector: '.vs-dark' },
  light: { name: 'Default Light Modern', selector: '.vs' },
  'high-contrast': { name: 'Default High Contrast', selector: '.hc-black' },
  'high-contrast-light': { name: 'Default High Contrast Light', selector: '.hc-light' },
};

/** Nothing moves, blinks or is saved by itself. */
const STEADY_SETTINGS = {
  'editor.cursorBlinking': 'solid',
  'editor.dragAndDrop': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'files.autoSave': 'off',
  'workbench.reduceMotion': 'on',
};

export interface WorkbenchOptions extends BrowserOptions {
  /** The folder's files, by relative path. */
  files: Record<string, string | Uint8Array>;
  /** The user's settings. For the workspace's, put `.vscode/settings.json` among the files. */
  settings?: Record<string, unknown>;
  theme?: keyof typeof THEMES;
  /** `false` opens the folder in Restricted Mode. */
  trusted?: boolean;
  /** Runs on the folder before the editor opens it. */
  prepare?: (folder: string) => void;
  /** The oldest by default. */
  release?: Release;
}

/** A real VS Code with credlens.vsix installed, on a folder of its own, driven as a user would. */
export class Workbench {
  readonly page: Page;
  readonly editor: TextEditor;
  readonly quickInput: QuickInput;
  readonly notifications: Notifications;
  /** What the page asked of other hosts. */
  readonly blockedRequests: string[];

  private constructor(
    readonly folder: string,
    private readonly server: Server,
    private readonly window: Window,
  ) {
    this.page = window.page;
    this.blockedRequests = window.blockedRequests;
    this.editor = new TextEditor(this.page);
    this.quickInput = new QuickInput(this.page);
    this.notifications = new Notifications(this.page);
  }

  static async open(options: WorkbenchOptions): Promise<Workbench> {
    const {
      files,
      settings,
      prepare,
      theme = 'dark',
      trusted = true,
      release = 'oldest',
      ...browser
    } = options;
    const folder = join(temporaryFolder(), 'project');
    writeFiles(folder, files);
    prepare?.(folder);
    const server = await startServer({
      release,
      vsix: VSIX,
      settings: { ...STEADY_SETTINGS, 'workbench.colorTheme': THEMES[theme].name, ...settings },
      askForTrust: !trusted,
    });
    const address = server.address({ folder });
    let workbench: Workbench | undefined;
    try {
      workbench = new Workbench(folder, server, await openWindow(address, browser));
      await workbench.page.goto(address);
      await workbench.page
        .locator(`.monaco-workbench${THEMES[theme].selector} .explorer-folders-view`)
        .waitFor();
      if (!trusted) await workbench.declineTrust(release);
      return workbench;
    } catch (error) {
      await workbench?.close();
      server.stop();
      throw error;
    }
  }

  /** `path` is relative to the folder. */
  async openFile(path: string): Promise<void> {
    await this.quickInput.choose(join(this.folder, path), basename(path));
    await this.page
      .locator(`.editor-group-container.active .tab.active[data-resource-name="${basename(path)}"]`)
      .waitFor();
  }

  /** By its whole title in the palette, such as "CredLens: Hash Selection". */
  runCommand(title: string): Promise<void> {
    return this.quickInput.runCommand(title);
  }

  /** Applies a quick fix at the cursor, once VS Code offers it. */
  async runQuickFix(title: string): Promise<void> {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title });
    await waitFor(`the quick fix "${title}"`, async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('ControlOrMeta+.');
      return row.waitFor({ timeout: 3_000 }).then(() => true);
    });
    // The list ignores the mouse until it has moved.
    await row.hover({ force: true });
    await row.click({ force: true });
  }

  async statusBar(): Promise<string[]> {
    const items = await this.page.locator('.statusbar-item:visible').allInnerTexts();
    return items.map((text) => text.trim()).filter(Boolean);
  }

  /** Where VS Code has stored text that matches `pattern`: its backups, local history, state and logs. */
  storesHolding(pattern: string): Promise<string[]> {
    return storesHolding(this.page, this.server.profile, new RegExp(pattern));
  }

  /** Of the window, or of one part, such as `editor.card`. */
  async screenshot(path: string, part?: Locator): Promise<void> {
    mkdirSync(dirname(path), { recursive: true });
    await (part ?? this.page).screenshot({ path, animations: 'disabled' });
  }

  async close(): Promise<void> {
    await this.window.close();
    this.server.stop();
  }

  private async declineTrust(release: Release): Promise<void> {
    // Newer releases start in Restricted Mode without asking.
    if (release === 'oldest') await this.notifications.press(/^No, I don't trust/);
    await this.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  }
}
