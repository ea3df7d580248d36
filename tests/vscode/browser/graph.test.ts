// These tests explore the preview's graph in a real Chromium.

import { readFileSync } from 'node:fs';
import { expect, test, type Desk } from '../support/browser';
import { example, shared } from '../support/files';
import { Graph } from '../support/graph';
import { Neovim } from '../support/neovim';
import { PREFIX } from '../support/texts';

const HARBOUR = `${PREFIX}:tug a :Boat ; :tows :raft ; :at :quay .\n:raft :carries :logs .\n:logs :from :forest .\n`;

async function graphOf(desk: Desk, text: string, name = 'a.ttl') {
  return Graph.open((await desk.preview(name, text)).preview);
}

async function graphBesideNeovim(desk: Desk, text: string) {
  const neovim = await Neovim.open(desk, 'a.ttl', text);
  await neovim.type(':Turtle12Preview browser<CR>');
  return { neovim, graph: await Graph.open(await neovim.openedPage()) };
}

for (const name of ['tour.ttl', 'nights.trig', 'prov.ttl', 'schemaorg.ttl']) {
  test(`${name} opens fitted, and no label hides another`, async ({ desk }) => {
    const isExample = ['tour.ttl', 'nights.trig'].includes(name);
    await desk.page.setViewportSize({ width: 640, height: 760 });
    const graph = await graphOf(desk, isExample ? example(name) : readFileSync(shared(`real/${name}`), 'utf8'), name);
    await expect.poll(() => graph.faults()).toEqual([]);
    expect(await graph.canvas.locator('.box').count()).toBeGreaterThan(10);
  });
}

test('a reifier hangs on its edge, which is dashed if it is not asserted, in the box of its graph', async ({
  desk,
}) => {
  const graph = await graphOf(
    desk,
    `${PREFIX}:tug :tows :raft .\n:day { << :tug :sinks true ~ :tale >> :by :cook }`,
    'a.trig',
  );
  await expect(graph.canvas.locator('.edge.unasserted .line')).toHaveCSS('stroke-dasharray', '5px, 4px');
  await expect(graph.canvas.locator('.edge:not(.unasserted) .line').first()).toHaveCSS('stroke-dasharray', 'none');
  const parts = [
    graph.card(':tug :sinks true, not asserted'),
    graph.canvas.locator('.anchor'),
    graph.canvas.locator('.frame'),
  ];
  const [label, anchor, frame] = await Promise.all(parts.map(async part => (await part.boundingBox())!));
  const touch = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const raft = await graph.card(':raft').boundingBox();
  expect([touch(label, anchor), touch(label, frame), touch(raft, frame)]).toEqual([true, true, false]);
});

test('nodes stay where they are while one types', async ({ desk }) => {
  const { neovim, graph } = await graphBesideNeovim(desk, `${HARBOUR}:quay :has [ :height 3 ] .\n`);
  const { '_:b0': blank, ...named } = await graph.corners();
  await neovim.type('ggo:tug :meets [] ; :passes');
  await expect(graph.view.locator('.errors')).toBeVisible();
  await neovim.type(' :bu');
  await expect(graph.card(':bu')).toBeAttached();
  const { ':bu': buoy } = await graph.corners();
  await neovim.type('oy .');
  await expect(graph.card(':buoy')).toBeAttached();
  expect(await graph.corners()).toMatchObject({ ...named, '_:b1': blank, ':buoy': [expect.anything(), buoy[1]] });
});

test('the scope follows the cursor and the selection, but not a click in the picture', async ({ desk }) => {
  const { neovim, graph } = await graphBesideNeovim(desk, `${HARBOUR}:forest :in :north .\n`);
  await graph.chooseScope('Statement');
  await graph.expectNodes([':tug', ':raft', ':quay', ':logs']);
  await graph.card(':raft :carries :logs').click();
  await expect.poll(() => neovim.atCursor()).toBe('3 :carries :logs .');
  await graph.card(':logs').locator('.badge').click();
  await graph.expectNodes([':tug', ':raft', ':quay', ':logs', ':forest']);
  await graph.button('Close neighbours').click();
  await graph.expectNodes([':tug', ':raft', ':quay', ':logs']);

  await neovim.type('G');
  await graph.expectNodes([':logs', ':forest', ':north']);
  await graph.chooseScope('Selection');
  await expect(graph.view.locator('.notice')).toContainText('Select some triples');
  await neovim.type('3GV');
  await graph.expectNodes([':raft', ':logs']);
});

test('neighbours close and open, and predicates hide', async ({ desk }) => {
  const graph = await graphOf(desk, HARBOUR);
  await graph.card(':logs').dblclick();
  await graph.expectNodes([':tug', ':raft', ':quay', ':logs']);
  await graph.button('Open neighbours').click();
  await expect(graph.summary).toHaveText('5 nodes, 4 edges');

  await graph.button('Predicates').click();
  await graph.view.getByRole('checkbox', { name: ':at' }).uncheck();
  await graph.expectNodes([':tug', ':raft', ':logs', ':forest']);
  await graph.view.getByRole('checkbox', { name: ':at' }).check();
  await graph.card(':quay').click();
  await graph.button('Isolate').click();
  await graph.expectNodes([':tug', ':quay']);
});

test('the mouse and the keys pan, zoom and select', async ({ desk }) => {
  const graph = await graphOf(desk, `${PREFIX}:yawl :moorsAt :jetty .`);
  const { mouse, keyboard } = desk.page;
  const fitted = await graph.corners();
  await mouse.move(100, 150);
  await mouse.down();
  await mouse.move(140, 180);
  await mouse.up();
  await expect
    .poll(async () => (await graph.corners())[':yawl'])
    .toEqual([fitted[':yawl'][0] + 40, fitted[':yawl'][1] + 30]);
  const width = async () => (await graph.card(':yawl').boundingBox())!.width;
  const before = await width();
  await mouse.wheel(0, -300);
  await expect.poll(width).toBeGreaterThan(before * 1.3);
  await keyboard.press('0');
  await expect.poll(() => graph.corners()).toEqual(fitted);

  for (const reached of [':yawl', ':yawl :moorsAt :jetty', ':jetty']) {
    await keyboard.press('ArrowRight');
    await expect.poll(() => graph.selected()).toBe(reached);
  }
  await keyboard.press('c');
  await graph.expectNodes([':jetty']);
  await keyboard.press('o');
  await keyboard.press('/');
  await keyboard.type('yaw');
  await expect(graph.view.getByRole('listbox').getByRole('option')).toHaveText([':yawl']);
  await keyboard.press('Enter');
  await expect.poll(() => graph.selected()).toBe(':yawl');
});

test('a large file opens on its classes, from which one goes down or searches', async ({ desk }) => {
  const boats = Array.from(
    { length: 700 },
    (_, index) => `:boat${index} a :Boat ; :at :quay ; :name "No. ${index}" .\n`,
  );
  const graph = await graphOf(desk, `${PREFIX}:quay a :Quay .\n${boats.join('')}`);
  await expect(graph.summary).toHaveText('2,101 triples by class');
  await expect(graph.card(':Boat').locator('.count')).toHaveText('700');
  await graph.card(':Boat').dblclick();
  await expect(graph.card(':boat0')).toBeVisible();
  await graph.button('Next page').click();
  await expect(graph.card(':boat24')).toBeVisible();
  await graph.canvas.press('Backspace');
  await graph.expectNodes([':Boat', ':Quay']);

  await graph.view.getByLabel('Search the graph').fill('no. 699');
  await graph.view.getByRole('option', { name: ':boat699' }).click();
  await graph.expectNodes([':boat699', ':quay']);
});

test('2,000 triples are drawn whole, and from near by as cards', async ({ desk }) => {
  const spokes = Array.from({ length: 2000 }, (_, index) => `:boat${index} :at :quay .\n`);
  const graph = await graphOf(desk, PREFIX + spokes.join(''));
  await expect(graph.nodes).toHaveCount(2001);
  await graph.view.getByLabel('Search the graph').fill('boat1999');
  await graph.view.getByRole('option', { name: ':boat1999' }).click();
  await expect(graph.card(':boat1999').locator('.title')).toBeInViewport();
});

test('the property graph has an edge for each reifier, and says what it loses', async ({ desk }) => {
  const graph = await graphOf(desk, `${PREFIX}:alice :bought :lenny {| :date "June"@en |} {| :date "July" |} .`);
  await graph.button('Property graph').click();
  await expect(graph.card(':alice bought :lenny').locator('.string')).toHaveText(['"June"', '"July"']);
  await expect(graph.view).toContainText('language tags are left out of 1 value');
});

test('the saved SVG stands alone, in the colours of the theme, and its text stays text', async ({ desk }) => {
  await desk.page.emulateMedia({ colorScheme: 'dark' });
  const graph = await graphOf(desk, `${PREFIX}<< :sign :says :stop >> :reads "</text><a>&amp;" .`);
  const download = desk.page.waitForEvent('download');
  await graph.button('Save SVG').click();
  expect((await download).suggestedFilename()).toBe('a.svg');
  const text = readFileSync(await (await download).path(), 'utf8');
  expect(text).not.toMatch(/var\(|color\(|class=|[ <]style/);
  const tab = await desk.page.context().newPage();
  await tab.goto(`file://${desk.write('a.svg', text)}`);
  await expect(tab.locator('text')).toHaveText([
    ':sign',
    ':stop',
    '_:b0',
    ':reads',
    '"</text><a>&amp;"',
    ':says',
    'not asserted',
  ]);
  await expect(tab.locator('rect').first()).toHaveCSS('fill', 'rgb(28, 30, 33)');
  await expect(tab.locator('text').first()).toHaveCSS('fill', 'rgb(213, 217, 222)');
  await expect(tab.locator('path').first()).toHaveCSS('stroke-dasharray', '5px, 4px');
});
