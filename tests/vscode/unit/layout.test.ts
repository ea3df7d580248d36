// These tests check where the preview's graph puts its boxes and lines, also for random graphs.

import { expect, test } from '@playwright/test';
import { layOut } from '../../../editors/vscode/src/webview/graph/layout';

const SIZES = {
  node: ({ id }) => ({ width: 40 + 30 * (id % 4), height: 24 }),
  label: ({ id }) => ({ width: 30 + 25 * (id % 3), height: 18 }),
};

function draw(nodeCount: number, edges: number[][], attachments: { node: number; edge: number }[] = []) {
  const nodes = Array.from({ length: nodeCount }, (_, id) => ({ id }));
  return layOut({ nodes, edges: edges.map(([source, target], id) => ({ id, source, target, focused: id < 3 })), attachments }, SIZES);
}

const overlap = (a, b) =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
const touches = ({ x, y }, box) => overlap({ left: x - 0.5, top: y - 0.5, width: 1, height: 1 }, box);

test('an inverse edge keeps its label between its ends', () => {
  const { nodes, edges } = draw(2, [[0, 1], [1, 0]]);
  for (const { box } of edges) {
    expect(box.left).toBeGreaterThan(nodes[0].box.left);
    expect(box.left).toBeLessThan(nodes[1].box.left);
  }
});

test("an edge between two of the statement's objects leaves them in one column", () => {
  const { nodes } = draw(4, [[0, 1], [0, 2], [0, 3], [1, 2]]);
  expect(nodes[2].box.left).toBe(nodes[1].box.left);
});

test('in random graphs no boxes overlap, and every line joins its own ends', () => {
  let seed = 12;
  const below = (bound: number) => (seed = (seed * 48271) % 2147483647) % bound;
  const faults = [];
  for (let round = 0; round < 60; round++) {
    const nodeCount = 1 + below(8);
    const ends = Array.from({ length: 1 + below(10) }, () => [below(nodeCount), below(nodeCount)]);
    const attached = Array.from({ length: below(3) }, () => ({ node: below(nodeCount), edge: below(ends.length) }));
    const { nodes, edges, attachments } = draw(nodeCount, ends, attached);
    const joins = (route, from, to) => touches(route[0], from.box) && touches(route.at(-1), to.box);
    const boxes = [...nodes, ...edges].map(({ box }) => box);
    const sound =
      !boxes.some(a => boxes.some(b => a !== b && overlap(a, b))) &&
      edges.every(({ edge, route }) => joins(route, nodes[edge.source], nodes[edge.target])) &&
      attached.every(({ node, edge }, index) => joins(attachments[index].route, nodes[node], edges[edge]));
    if (!sound) faults.push(JSON.stringify({ ends, attached }));
  }
  expect(faults).toEqual([]);
});
