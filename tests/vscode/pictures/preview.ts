// This draws the manual's pictures for `draw-pictures`. It is written as a test only to get a real editor.

import path from 'node:path';
import { example, ROOT } from '../support/files';
import { expect, test } from '../support/fixtures';
import { Graph } from '../support/graph';
import type { Workbench } from '../support/workbench';

test.use({ pixelRatio: 2 });

async function openTour(code: Workbench) {
  code.configure({
    'workbench.colorTheme': 'Dark Modern',
    'breadcrumbs.enabled': false,
    'editor.fontSize': 13,
    'editor.lineHeight': 22,
    'editor.links': false,
    'editor.cursorBlinking': 'solid',
    'editor.glyphMargin': false,
    'editor.lightbulb.enabled': 'off',
    'editor.scrollbar.vertical': 'hidden',
    'editor.scrollbar.verticalScrollbarSize': 0,
    'editor.padding.top': 10,
  });
  await code.page.setViewportSize({ width: 1440, height: 800 });
  await code.open('tour.ttl', example('tour.ttl'));
  const preview = await code.openPreview();
  await code.goTo(11, 24);
  return preview;
}

async function save(code: Workbench, name: string) {
  await expect(code.page.locator('.monaco-workbench')).toHaveClass(/vs-dark/);
  // Semantic colours and hints arrive last, and nothing says when.
  await code.page.waitForTimeout(3000);
  await code.page
    .locator('.part.editor')
    .screenshot({ path: path.join(ROOT, 'docs/images', name), caret: 'initial' });
}

test('preview.png', async ({ code }) => {
  const preview = await openTour(code);
  await code.goTo(11, 32);
  await expect(preview.markedRows.last()).toContainText(':error');
  await save(code, 'preview.png');
});

test('graph.png', async ({ code }) => {
  const graph = await Graph.open(await openTour(code));
  await expect(graph.canvas.locator('.ring.current')).toBeVisible();
  await save(code, 'graph.png');
});
