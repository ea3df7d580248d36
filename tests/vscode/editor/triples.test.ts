// These tests work the preview's list of triples in a real VS Code. It draws only the rows that are in view.

import { expect, test } from '../support/fixtures';
import { Preview } from '../support/preview';
import { FERRY, PREFIX } from '../support/texts';

test('the preview opens from the title bar, and changes as text is typed', async ({ code }) => {
  await code.open('typed.ttl', `${PREFIX}:ferry :at :quay .\n`);
  await code.page.getByRole('button', { name: 'Open Preview to the Side' }).click();
  const preview = new Preview(code.page);
  await preview.expectTerms(preview.rows, [':ferry :at :quay']);
  await code.text.click();
  await code.goTo(2, 18);
  await code.type(', 7 ');
  await preview.expectTerms(preview.rows, [':ferry :at :quay', ':ferry :at 7']);
  await expect(preview.summary).toHaveText('2 triples');
  await expect(code.activeTab).toHaveClass(/dirty/);
});

test('rows follow the cursor, and lead back to it by click and by key', async ({ code }) => {
  await code.open('cursor.ttl', FERRY);
  const preview = await code.openPreview();
  await expect(preview.view.locator('.row.reifying')).toHaveCount(2);
  await expect(preview.row('not asserted')).toContainText(':sea');
  await code.goTo(4, 8);
  await preview.expectTerms(preview.markedRows, [':log :cites :sighting']);

  await preview.row(':wrong').click();
  await expect(code.cursor).toContainText('Ln 3,');
  await preview.view.getByLabel('Filter').click();
  await code.press('Tab', 'Home', 'Enter');
  await expect(code.cursor).toContainText('Ln 2,');
});

test('the mode, the spelling of IRIs and the filter change the rows', async ({ code }) => {
  await code.open('modes.ttl', FERRY);
  const preview = await code.openPreview();
  await expect(preview.row('reifies')).toHaveCount(2);
  await code.command("Turtle: Switch the Preview's Reification Mode");
  await expect(preview.row(/subject|predicate|object/)).toHaveCount(6);
  await preview.frame.getByLabel('Reification').selectOption('Occurrence');
  await expect(preview.row('occurrenceOf')).toHaveCount(2);

  await preview.view.getByLabel('Filter').fill('CITES');
  await preview.expectTerms(preview.rows, [':log :cites :sighting']);
  await expect(preview.summary).toHaveText('1 of 6 triples');
  await preview.frame.getByRole('button', { name: 'Full IRIs' }).click();
  await expect(preview.rows).toContainText(['<http://example.org/harbour/cites>']);
});

test('the preview follows the active file, shows graphs, and keeps HTML as text', async ({ code }) => {
  const html = '"<img src=x onerror=alert(1)><b>bold</b>"';
  await code.open('first.ttl', FERRY);
  const preview = await code.openPreview();
  await code.open('second.trig', `${PREFIX}:monday { :sign :says ${html} }\n`);
  await preview.expectTerms(preview.rows, [`:sign :says ${html} :monday`]);
  await code.goTo(2, 13);
  await preview.show('Graph');
  await expect(preview.view.locator('.entry .string')).toHaveText(html);
  await expect(preview.frame.locator('img, b')).toHaveCount(0);
});

test('a long file draws only the rows in view, and a slip does not lose the place', async ({ code }) => {
  const lines = Array.from({ length: 20_000 }, (_, index) => `:buoy${index} :depth ${index} .\n`);
  await code.open('long.ttl', PREFIX + lines.join(''));
  const preview = await code.openPreview();
  await expect(preview.summary).toHaveText('20,000 triples');
  await code.goTo(15_002, 3);
  await preview.expectTerms(preview.markedRows, [':buoy15000 :depth 15000']);
  await expect(preview.markedRows).toBeInViewport();
  expect(await preview.rows.count()).toBeLessThan(120);

  await preview.markedRows.hover();
  await code.page.mouse.wheel(0, -22 * 100);
  const browsed = preview.row(':buoy14900');
  await expect(browsed).toBeInViewport();
  const place = await browsed.boundingBox();
  await code.type('^');
  await expect(preview.view.getByRole('button', { name: /1 error/ })).toBeVisible();
  expect(await browsed.boundingBox()).toEqual(place);

  await code.press('ArrowDown');
  await preview.expectTerms(preview.markedRows, [':buoy15001 :depth 15001']);
  await expect(preview.markedRows).toBeInViewport();
});
