// These tests check in a real VS Code that settings reach the server, and that a restart loses no unsaved text.

import { expect, test } from '../support/fixtures';
import { FERRY, PREFIX } from '../support/texts';
import { RESTART } from '../support/workbench';

test.afterEach(({ code }) => code.configure({}));

test('turtle12.toml decides until the user sets the same thing', async ({ code }) => {
  code.write('configured/turtle12.toml', 'reification = "occurrence"\n');
  await code.open('configured/mode.ttl', FERRY);
  const preview = await code.openPreview();
  await expect(preview.row('occurrenceOf')).toHaveCount(2);
  code.configure({ 'turtle12.reification': 'classic' });
  await expect(preview.frame.getByLabel('Reification')).toHaveValue('classic');
  await expect(preview.row(/subject|predicate|object/)).toHaveCount(6);
  code.configure({});
  await expect(preview.row('occurrenceOf')).toHaveCount(2);
});

test('a setting that the server started with can be reset', async ({ code }) => {
  await code.open('reset.ttl', FERRY);
  const preview = await code.openPreview();
  code.configure({ 'turtle12.reification': 'occurrence' });
  await expect(preview.row('occurrenceOf')).toHaveCount(2);
  await code.command('Turtle: Show Log');
  const starts = code.page.locator('.output-view .view-line', { hasText: 'Starting' });
  await expect(starts.first()).toBeVisible();
  const before = await starts.count();
  await code.command('Turtle: Restart Language Server');
  await expect(starts).toHaveCount(before + 1);
  await code.press('Control+J', 'Control+1', 'Control+End', 'Enter');
  // Only the new server can show this row.
  await code.type(':yawl :knots 7 .');
  await expect(preview.row(':yawl')).toHaveCount(1);
  await expect(preview.row('occurrenceOf')).toHaveCount(2);
  code.configure({});
  await expect(preview.row('occurrenceOf')).toHaveCount(0);
  await expect(preview.row('reifies')).toHaveCount(2);
});

test('the server restarts, with the unsaved text', async ({ code }) => {
  await code.open('restart.ttl', `${PREFIX}:ferry :knots 1 .\n`);
  const preview = await code.openPreview();
  await code.goTo(2, 16);
  await code.type('2');
  await code.command('Turtle: Show Log');
  const starts = code.page.locator('.output-view .view-line', { hasText: 'Starting' });
  await expect(starts.first()).toContainText(/extensions\/turtle12.*\/server\/turtle12/);
  const before = await starts.count();
  await code.command('Turtle: Restart Language Server');
  await expect(starts).toHaveCount(before + 1);
  await code.press('Control+J', 'Control+1');
  await code.type('3');
  await preview.expectTerms(preview.rows, [':ferry :knots 123']);
});

test('typing through restarts loses no edit and shows no error', async ({ code }) => {
  const restarts = 20;
  await code.open('busy.ttl', `${PREFIX}:ferry :knots 1 .\n`);
  const preview = await code.openPreview();
  await code.goTo(2, 16);
  for (let done = 1; done <= restarts; done++) {
    await code.press(RESTART.key, '0', '0');
    await preview.expectTerms(preview.rows, [`:ferry :knots 1${'00'.repeat(done)}`]);
  }
  expect(await code.page.locator('.notification-toast', { hasText: 'failed' }).allInnerTexts()).toEqual([]);
});

test('a rename waits for unsaved text that is open in another language', async ({ code }) => {
  code.configure({ 'files.associations': { 'plain.ttl': 'plaintext' }, 'files.autoSave': 'off' });
  await code.open('plain.ttl', `${PREFIX}:tug :tows :dredger .\n`);
  await expect(code.page.locator('[id="status.editor.mode"]')).toHaveText('Plain Text');
  await code.press('Enter');
  await code.open('dredger.ttl', `${PREFIX}:dredger :at :quay .\n`);
  await code.openPreview();
  await code.goTo(2, 3);
  await code.press('F2');
  const name = code.page.locator('input.rename-input');
  await expect(name).toBeFocused();
  await name.fill(':hopper');
  await code.press('Enter');
  await expect(code.page.locator('.notification-toast', { hasText: 'save plain.ttl first' })).toBeVisible();
  await expect(code.text).toContainText(':dredger :at :quay');
});
