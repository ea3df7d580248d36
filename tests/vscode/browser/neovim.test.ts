// These tests work a real Neovim, and its preview in a real Chromium.

import type { Page } from '@playwright/test';
import { expect, test } from '../support/browser';
import { Neovim } from '../support/neovim';
import { FERRY, PREFIX } from '../support/texts';

/** The selection in the state that a page of the same address gets. */
function selection(page: Page) {
  return page.evaluate(async () => {
    const events = new EventSource(`events${location.search}`);
    const { data } = await new Promise<MessageEvent>(resolve => (events.onmessage = resolve));
    events.close();
    const range = JSON.parse(data).source.selection;
    return range ? [range.start.line, range.start.character, range.end.line, range.end.character] : 'none';
  });
}

test('typing changes the page, and a click moves the cursor', async ({ desk }) => {
  const neovim = await Neovim.open(desk, 'quai é.ttl', `${PREFIX}:ferry :says "😀 é", :ahoy .\n`);
  await neovim.type(':Turtle12Preview browser<CR>');
  const preview = await neovim.openedPage();
  await preview.expectTerms(preview.rows, [':ferry :says "😀 é"', ':ferry :says :ahoy']);

  await neovim.type('Go:tug :tows');
  await expect(preview.view.locator('.errors')).toContainText('1 error');
  await neovim.type(' :barge .');
  await expect(preview.summary).toHaveText('3 triples');
  await preview.expectTerms(preview.markedRows, [':tug :tows :barge']);
  await neovim.type('<Esc>');
  expect(await neovim.value('&modified')).toBe('1');

  await preview.row(':ahoy').click();
  await expect.poll(() => neovim.atCursor()).toBe('2 :ahoy .');

  await neovim.type('G0');
  await preview.expectTerms(preview.markedRows, [':tug :tows :barge']);
  await preview.show('Graph');
  await preview.view.getByRole('img', { name: ':barge', exact: true }).click();
  await expect.poll(() => neovim.atCursor()).toBe('3 :barge .');
});

test('the code action opens a page that follows the cursor and the selection', async ({ desk }) => {
  const neovim = await Neovim.open(desk, 'a.ttl', FERRY);
  await neovim.type(":lua vim.lsp.buf.code_action({ context = { only = { 'source.preview' } }, apply = true })<CR>");
  const preview = await neovim.openedPage();
  await neovim.type('G');
  await preview.expectTerms(preview.markedRows, [':log :cites :sighting']);
  await neovim.type('0vll');
  await expect.poll(() => selection(desk.page)).toEqual([3, 0, 3, 3]);
  await neovim.type('Vk');
  await expect.poll(() => selection(desk.page)).toEqual([2, 0, 3, 23]);
  await neovim.type('<Esc>');
  await expect.poll(() => selection(desk.page)).toBe('none');
});

test('the page says when the document has gone, and when Neovim has', async ({ desk }) => {
  const neovim = await Neovim.open(desk, 'a.ttl', FERRY);
  await neovim.type(':Turtle12Preview browser<CR>');
  const preview = await neovim.openedPage();
  const banner = desk.page.locator('.banner');
  await neovim.type(':bdelete<CR>');
  await expect(banner).toContainText('a.ttl is closed');
  await neovim.type(':edit a.ttl<CR>Go:yawl :at :sea .<Esc>');
  await preview.expectTerms(preview.markedRows, [':yawl :at :sea']);
  await expect(banner).toHaveCount(0);

  await neovim.type(':call timer_start(200, {-> execute("qall!")})<CR>');
  await expect(banner).toContainText('The server has stopped');
  await expect(preview.row(':yawl')).toBeVisible();
});
