// This test saves the preview's graph through a real VS Code's dialog.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { FERRY } from '../support/texts';

test('the graph is saved as SVG beside its document', async ({ code }) => {
  await code.open('charts/saved.ttl', FERRY);
  const preview = await code.openPreview();
  await code.goTo(2, 2);
  await preview.show('Graph');
  await preview.view.getByRole('button', { name: 'Save SVG' }).click();
  const [name, file] = [code.page.locator('.quick-input-box input'), path.join(code.folder, 'charts/saved.svg')];
  await expect(name).toHaveValue(file);
  await name.press('Enter');
  await expect.poll(() => (existsSync(file) ? code.read('charts/saved.svg') : '')).toMatch(/<svg.*ferry.*<\/svg>/s);
  await preview.show('Triples');
});
