// This draws the extension's icon for `draw-pictures`. It is written as a test only to get a browser.

import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser, test } from '../support/fixtures';

const EXTENSION = path.resolve(__dirname, '../../../editors/vscode');

test('icon.png', async () => {
  await using browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.goto(pathToFileURL(path.join(EXTENSION, 'icon.svg')).href);
  await page.screenshot({ path: path.join(EXTENSION, 'icon.png'), omitBackground: true });
});
