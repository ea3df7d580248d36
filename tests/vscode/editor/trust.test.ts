// This test checks that a workspace can choose which server is run only once the user trusts it.

import { expect, test } from '../support/fixtures';
import { FERRY } from '../support/texts';

test.use({ workspaceTrust: true });

test('a workspace chooses the server only once trusted, and a missing one is explained', async ({ code }) => {
  code.configure({ 'turtle12.server.path': 'bin/absent' });
  await code.open('trust.ttl', FERRY);
  const preview = await code.openPreview();
  await expect(preview.summary).toHaveText('6 triples');

  await code.command('Workspaces: Manage Workspace Trust');
  await code.page.getByRole('button', { name: /^Trust\b/ }).click();
  const message = code.page.locator('.notification-toast', { hasText: 'bin/absent' }).first();
  await expect(message).toContainText('was not found. Correct turtle12.server.path');
  const banner = preview.frame.getByText('The language server is not running.').first();
  await expect(banner).toBeVisible();

  code.configure({});
  await expect(banner).toBeHidden();
});
