// This test opens the preview in a browser from a real VS Code, whose own browser then shows it in a second tab.

import { expect, test } from '../support/fixtures';
import { Preview } from '../support/preview';
import { FERRY } from '../support/texts';

test('a page in a browser follows the text and the cursor, and a click moves the cursor', async ({ code }) => {
  await code.open('browser.ttl', `${FERRY}:tug :tows`);
  await expect(code.errors).not.toHaveCount(0);
  const opening = code.page.context().waitForEvent('page');
  await code.command('Turtle: Open Preview in a Browser');
  await using tab = await opening;
  // This build of VS Code rewrites a local link to go through its proxy, which is off.
  await tab.waitForURL(/\/proxy\//);
  await tab.goto(tab.url().replace(/\d+\/proxy\//, ''));
  const preview = new Preview(tab, tab);
  await expect(preview.row(':cites')).toBeVisible();

  await code.press('Control+End');
  await code.type(' 7 .');
  await preview.expectTerms(preview.markedRows, [':tug :tows 7']);
  await preview.row(':cites').click();
  await expect(code.cursor).toContainText('Ln 4,');
});
