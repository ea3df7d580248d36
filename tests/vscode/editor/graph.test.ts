// These tests work the preview's graph in a real VS Code, by mouse and by keyboard. Those in browser/ explore it further.

import { expect, test } from '../support/fixtures';
import { Graph } from '../support/graph';
import { PREFIX } from '../support/texts';

test('the graph shows a reifier on its dashed edge, and leads to the source', async ({ code }) => {
  await code.open('graph.ttl', `${PREFIX}:tug :tows :raft .\n<< :tug :sinks true ~ :tale >>\n  :toldBy :cook .\n`);
  const graph = await Graph.open(await code.openPreview());
  await expect(graph.canvas.locator('.node.reifier .title')).toHaveText(':tale');
  await expect(graph.canvas.locator('.edge.unasserted .line')).not.toHaveCSS('stroke-dasharray', 'none');
  await expect.poll(() => graph.faults()).toEqual([]);
  await graph.card(':tug :sinks true, not asserted').click();
  await expect(code.cursor).toContainText('Ln 3,');
});

test('the graph works by keyboard', async ({ code }) => {
  await code.open('keys.ttl', `${PREFIX}:yawl\n  :moorsAt\n  :jetty .\n`);
  const graph = await Graph.open(await code.openPreview());
  await graph.button('Property graph').focus();
  await code.press('Tab');
  for (const reached of [':yawl', ':yawl :moorsAt :jetty', ':jetty']) {
    await code.press('ArrowRight');
    await expect.poll(() => graph.selected()).toBe(reached);
  }
  await code.press('Enter');
  await expect(code.cursor).toContainText('Ln 4,');
});

test('in a node with more rows than it shows, the graph follows the cursor', async ({ code }) => {
  const lines = Array.from({ length: 60 }, (_, index) => `  :sounding${index} ${index} ;\n`);
  await code.open('tall.ttl', `${PREFIX}:channel\n${lines.join('')}.\n`);
  const graph = await Graph.open(await code.openPreview());
  await code.text.click();
  const marked = graph.canvas.locator('.entry[aria-current=true] .key');
  for (const index of [0, 59]) {
    await code.goTo(index + 3, 4);
    await expect(marked).toHaveText(`:sounding${index}`);
    await expect(marked).toBeInViewport();
  }
});

test('the graph shows the selection', async ({ code }) => {
  await code.open('part.ttl', `${PREFIX}:tug :tows :raft .\n:yawl :at :sea .\n`);
  const graph = await Graph.open(await code.openPreview());
  await graph.chooseScope('Selection');
  await code.text.click();
  await code.goTo(3, 1);
  await code.press('Shift+End');
  await graph.expectNodes([':yawl', ':sea']);
});
