// These tests check where the preview's graph puts its boxes and lines, also for random graphs and edits.

import { expect, test } from '@playwright/test';
import { Arranger } from '../../../editors/vscode/src/webview/graph/layout/arranger';
import { holds, overlaps, padded } from '../../../editors/vscode/src/webview/graph/layout/geometry';

let seed;
const below = (bound: number) => (seed = (seed * 48271) % 2147483647) % bound;
test.beforeEach(() => void (seed = 12));

function emptyTask() {
  return {
    nodes: [],
    links: [],
    attachments: [],
    titles: new Map([['g', 200]]),
    panel: { width: 700, height: 700 },
    topic: '',
  };
}

function grow(task, nodes: number, links: number, groups = [undefined, 'g', 'h']) {
  const item = (id: string, height: number) => ({ id, origin: id, width: 30 + below(150), height });
  for (let left = nodes; left > 0; left--) {
    task.nodes.push({ ...item(`n${task.nodes.length}`, 22 + 15 * below(4)), group: groups[below(groups.length)] });
  }
  for (let left = links; left > 0; left--) {
    const source = task.nodes[below(task.nodes.length)];
    const peers = task.nodes.filter(node => node.group === source.group);
    const [id, peer] = [`e${task.links.length}`, () => peers[below(peers.length)].id];
    task.links.push({ ...item(id, 16), source: source.id, target: peer(), group: source.group });
    if (below(8) === 0) task.attachments.push({ node: peer(), edge: id });
  }
  return task;
}

function faults(task, { boxes, frames, edges }) {
  const items = [...task.nodes, ...task.links];
  const covers = (all, box) => all.some(other => other !== box && overlaps(box, other));
  const isInOwnFrame = ({ id, group }) =>
    [...frames].every(([name, frame]) =>
      name === group ? holds(frame, boxes.get(id)) : !overlaps(frame, boxes.get(id)),
    );
  const startsAt = (path, id) => {
    const [x, y] = path
      .slice(1)
      .split(/[^\d.-]/)
      .map(Number);
    return holds(padded(boxes.get(id), 1), { x, y, width: 0, height: 0 });
  };
  const isJoined = ({ id, source, target }) =>
    startsAt(edges.get(id).line, source) && startsAt(edges.get(id).head, target);
  return [
    ...items.filter(({ id }) => covers([...boxes.values()], boxes.get(id))).map(({ id }) => `${id} covers another`),
    ...[...frames].filter(([, frame]) => covers([...frames.values()], frame)).map(([id]) => `${id} covers another`),
    ...items.filter(item => !isInOwnFrame(item)).map(({ id }) => `${id} is in the wrong graph`),
    ...task.links.filter(link => !isJoined(link)).map(({ id }) => `${id} misses an end`),
  ];
}

test('no box covers another, and every line joins its own ends, in graphs of any size', () => {
  const sizes = [
    ...Array.from({ length: 30 }, () => [1 + below(10), below(12)]),
    [60, 90],
    [400, 150],
    [200, 500],
    [1, 80],
  ];
  for (const [nodes, links] of sizes) {
    const task = grow(emptyTask(), nodes, links);
    expect(faults(task, new Arranger().arrange(task))).toEqual([]);
  }
});

test('the same holds after each of many edits', () => {
  for (let round = 0; round < 12; round++) {
    const [task, arranger] = [grow(emptyTask(), 8, 8), new Arranger()];
    for (let edit = 0; edit < 15; edit++) {
      const layout = arranger.arrange(task);
      expect([faults(task, layout), layout.generation]).toEqual([[], 1]);
      grow(task, below(2), below(3));
      const changed = task.nodes[below(task.nodes.length)];
      Object.assign(changed, { width: 30 + below(250), height: changed.height + 15 * below(2) });
    }
  }
});

test('adding to a picture moves nothing, and what comes back after a slip is where it was', () => {
  for (const size of [10, 200]) {
    const [task, arranger] = [grow(emptyTask(), size, size, [undefined]), new Arranger()];
    const before = Object.fromEntries(arranger.arrange(task).boxes);
    arranger.arrange({ ...task, nodes: task.nodes.slice(0, size - 3), links: [], attachments: [] });
    expect(Object.fromEntries(arranger.arrange(grow(task, 3, 5, [undefined])).boxes)).toMatchObject(before);
  }
});

test('another topic is laid out afresh', () => {
  const [task, arranger] = [grow(emptyTask(), 5, 5), new Arranger()];
  arranger.arrange(task);
  const other = { ...grow(task, 2, 3), topic: 'other' };
  expect(arranger.arrange(other).boxes).toEqual(new Arranger().arrange(other).boxes);
});
