// This page object lets tests read and work the preview, in a browser's tab or two frames deep in VS Code's window.

import { expect, type FrameLocator, type Page } from '@playwright/test';

export class Preview {
  readonly frame;
  /** The view that is showing. */
  readonly view;
  readonly summary;
  readonly rows;
  readonly markedRows;

  constructor(page: Page, frame?: Page | FrameLocator) {
    this.frame = frame ?? page.frameLocator('iframe.webview').frameLocator('#active-frame');
    this.view = this.frame.getByRole('tabpanel');
    this.summary = this.view.locator('.summary');
    this.rows = this.view.locator('.row');
    this.markedRows = this.view.locator('.row[aria-current=true]');
  }

  async show(tab: string) {
    await this.frame.getByRole('tab', { name: tab }).click();
  }

  row(text: string | RegExp) {
    return this.rows.filter({ hasText: text });
  }

  /** Waits until the terms of each of `rows`, joined by spaces, are `expected`. */
  async expectTerms(rows: typeof this.rows, expected: string[]) {
    const read = () =>
      rows.evaluateAll(all =>
        all.map(row => [...row.querySelectorAll('.term')].map(term => term.textContent).join(' ')),
      );
    await expect.poll(read).toEqual(expected);
  }
}
