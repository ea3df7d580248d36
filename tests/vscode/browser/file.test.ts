// These tests look at `turtle12 preview` in a real Chromium.

import { renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { once } from 'node:events';
import path from 'node:path';
import { expect, test } from '../support/browser';
import { FERRY, PREFIX } from '../support/texts';

test('the page follows the file, and says when it or the server has gone', async ({ desk }) => {
  const { preview, server } = await desk.preview('a.ttl', FERRY);
  const [file, banner] = [path.join(desk.folder, 'a.ttl'), desk.page.locator('.banner')];
  await expect(desk.page).toHaveTitle('Preview a.ttl');
  rmSync(file);
  await expect(banner).toContainText('a.ttl cannot be read: it does not exist');
  renameSync(desk.write('draft', `${PREFIX}:yawl :at :sea .`), file);
  await preview.expectTerms(preview.rows, [':yawl :at :sea']);
  await expect(banner).toHaveCount(0);

  await preview.show('Query');
  await expect(preview.summary).toHaveText('1 result');
  await expect(preview.view.getByLabel('Data').locator('option')).toHaveText(['a.ttl']);
  await desk.page.reload();
  await expect(preview.summary).toHaveText('1 result');
  server.kill();
  await expect(banner).toContainText('The server has stopped');
});

test("the user's text stays text in every view", async ({ desk }) => {
  const markup = '<img src=x><script>x()</script>';
  const { preview } = await desk.preview('<img src=x>.ttl', `${PREFIX}:sign :says "${markup}" .`);
  await preview.row(markup).click();
  for (const tab of ['Graph', 'Query']) {
    await preview.show(tab);
    await expect(preview.view).toContainText('<img src=x>');
  }
  rmSync(path.join(desk.folder, '<img src=x>.ttl'));
  await expect(desk.page.locator('.banner')).toContainText('<img src=x>.ttl');
  await expect(desk.page.locator('img, script:not([src])')).toHaveCount(0);
});

test('the page follows the light and the dark scheme', async ({ desk }) => {
  await desk.preview('a.ttl', FERRY);
  const body = desk.page.locator('body');
  await expect(body).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await desk.page.emulateMedia({ colorScheme: 'dark' });
  await expect(body).toHaveCSS('background-color', 'rgb(28, 30, 33)');
  await expect(body).toHaveCSS('color', 'rgb(213, 217, 222)');
  await expect(body).toHaveClass('vscode-dark');
});

test('the browser keeps the page from another server, and that one from the page', async ({ desk }) => {
  const { address } = await desk.preview('a.ttl', FERRY);
  const asked: unknown[] = [];
  const site = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader('Content-Type', 'text/html').end('<p>Another site</p>');
  }).listen(0, '127.0.0.1');
  try {
    await once(site, 'listening');
    const siteAddress = `http://127.0.0.1:${(site.address() as AddressInfo).port}/`;
    const read = (target: string) => fetch(target, { mode: 'no-cors' }).then(() => 'loaded', String);
    // In a tab of its own, since the fixture takes a breach of the policy for a failure.
    const tab = await desk.page.context().newPage();
    await tab.goto(address);
    expect(await tab.evaluate(read, siteAddress)).toContain('Failed to fetch');
    await tab.addScriptTag({ content: 'document.body.dataset.ran = "yes"' }).catch(() => undefined);
    expect(await tab.locator('body').getAttribute('data-ran')).toBeNull();
    expect(asked).toEqual([]);

    await tab.goto(siteAddress);
    expect(await tab.evaluate(read, siteAddress)).toBe('loaded');
    expect(await tab.evaluate(read, address)).toContain('Failed to fetch');
    const refusal = tab.waitForEvent('console', message => message.text().includes('frame-ancestors'));
    await tab.setContent(`<iframe src="${address}"></iframe>`);
    await refusal;
  } finally {
    site.close().closeAllConnections();
  }
});
