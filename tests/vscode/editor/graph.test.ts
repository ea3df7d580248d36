// These tests work the preview's graph in a real VS Code, by mouse and by keyboard.

import { expect, test } from '../support/fixtures';
import { PREFIX } from '../support/texts';

test('the graph attaches a reifier to its dashed edge, and leads to the source', async ({ code }) => {
  await code.open('graph.ttl', `${PREFIX}:tug :tows :raft .\n<< :tug :sinks true ~ :tale >>\n  :toldBy :cook .\n`);
  const preview = await code.openPreview();
  await code.goTo(4, 5);
  await preview.show('Graph');
  await expect(preview.view.locator('.node.reifier')).toHaveText(':tale');
  await expect(preview.view.locator('path.unasserted')).not.toHaveCSS('stroke-dasharray', 'none');

  const label = preview.view.getByRole('button', { name: ':tug :sinks true, not asserted' });
  const [edge, anchor] = [(await label.boundingBox())!, (await preview.view.locator('.anchor').boundingBox())!];
  expect(Math.abs(anchor.x - (edge.x + edge.width / 2))).toBeLessThan(edge.width / 2 + anchor.width);
  expect(Math.abs(anchor.y - (edge.y + edge.height / 2))).toBeLessThan(edge.height / 2 + anchor.height);
  await label.click();
  await expect(code.cursor).toContainText('Ln 3,');
});

test('the graph works by keyboard', async ({ code }) => {
  await code.open('keys.ttl', `${PREFIX}:yawl\n  :moorsAt\n  :jetty .\n`);
  const preview = await code.openPreview();
  await code.goTo(2, 2);
  await preview.show('Triples');
  await code.press('ArrowRight');
  await expect(preview.view.locator('.node')).toHaveCount(2);
  await code.press('Tab', 'Tab', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await expect(preview.view.locator('.node:focus')).toHaveText(':jetty');
  await code.press('Enter');
  await expect(code.cursor).toContainText('Ln 4,');
});

test('in a statement taller than the view, the graph follows the cursor', async ({ code }) => {
  const lines = Array.from({ length: 38 }, (_, index) => `  :sounding${index} ${index} ;\n`);
  await code.open('tall.ttl', `${PREFIX}:channel\n${lines.join('')}.\n`);
  const preview = await code.openPreview();
  await preview.show('Graph');
  await code.text.click();
  const marked = preview.view.locator('.label[aria-current=true]');
  for (const index of [0, 37]) {
    await code.goTo(index + 3, 4);
    await expect(marked).toHaveText(`:sounding${index}`);
    await expect(marked).toBeInViewport();
  }
});
