// This page object lets tests work VS Code's window. Some commands have a key, since the palette is slow to open.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, type Page } from '@playwright/test';
import { Preview } from './preview';

/** A key binding, since the palette takes seconds to open on a busy machine. */
export const CLOSE_ALL = {
  key: 'F9',
  command: 'runCommands',
  args: { commands: ['workbench.action.files.saveFiles', 'workbench.action.closeAllGroups'] },
};

/** Unlike the palette, a key leaves the focus in the editor. */
export const RESTART = { key: 'F7', command: 'turtle12.restartServer' };

/** VS Code's window, worked by keys and clicks as a user would. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  get editor() {
    return this.page.locator('.editor-group-container').first().locator('.editor-instance > .monaco-editor');
  }

  get text() {
    return this.editor.locator('.view-lines').first();
  }

  get errors() {
    return this.editor.locator('.squiggly-error');
  }

  get cursor() {
    return this.page.locator('[id="status.editor.selection"]');
  }

  get activeTab() {
    return this.page.locator('.editor-group-container.active .tab.active');
  }

  get suggestions() {
    return this.page.locator('.suggest-widget.visible .monaco-list-row');
  }

  write(name: string, text: string) {
    const file = path.join(this.folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }

  read(name: string) {
    return readFileSync(path.join(this.folder, name), 'utf8');
  }

  configure(settings: object) {
    this.write('.vscode/settings.json', JSON.stringify(settings));
  }

  async open(name: string, text?: string) {
    if (text !== undefined) this.write(name, text);
    await this.pick('Control+P', path.join(this.folder, name), path.basename(name));
    await expect(this.activeTab).toContainText(path.basename(name));
    await expect(this.editor).toHaveClass(/focused/);
  }

  async command(title: string) {
    await this.pick('F1', `>${title}`, title);
  }

  /** Both count from 1, as the status bar does. */
  async goTo(line: number, column: number) {
    await this.pick('Control+G', `:${line}:${column}`, `line ${line}`);
    await expect(this.cursor).toHaveText(`Ln ${line}, Col ${column}`);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text: string) {
    await this.page.keyboard.type(text);
  }

  /** VS Code closes brackets and indents only once it has coloured the lines above, which it does when idle. */
  async awaitColours(text: string) {
    await expect(this.text.locator('span[class^=mtk]:not(.mtk1)', { hasText: text }).first()).toBeVisible();
  }

  async hover() {
    await this.press('Control+K', 'Control+I');
    return this.page.locator('.monaco-hover:not(.hidden)').first();
  }

  /** From the light bulb's menu. */
  async chooseAction(title: string | RegExp) {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title });
    // New diagnostics make VS Code drop a request for the menu.
    await expect(async () => {
      await this.press('Control+.');
      await row.hover({ force: true, timeout: 10_000 });
    }).toPass({ timeout: 60_000 });
    await this.press('Enter');
  }

  /** Opens the preview with its key, and waits until it has heard from the server. */
  async openPreview() {
    await this.press('Control+K', 'v');
    const preview = new Preview(this.page);
    await expect(preview.summary).toContainText('triple', { timeout: 120_000 });
    return preview;
  }

  async closeAll() {
    await this.press('Escape', CLOSE_ALL.key);
    await expect(this.page.locator('.editor-group-container .tab')).toHaveCount(0);
  }

  private async pick(key: string, typed: string, label: string) {
    const input = this.page.locator('.quick-input-box input');
    const row = this.page.locator('.quick-input-list .monaco-list-row.focused', { hasText: label });
    // The picker closes if something else takes the focus, such as an editor that is still opening.
    await expect(async () => {
      await this.press(key);
      await input.fill(typed, { timeout: 3000 });
      await row.waitFor({ timeout: 5000 });
      await input.press('Enter', { timeout: 3000 });
    }).toPass({ timeout: 60_000 });
  }
}
