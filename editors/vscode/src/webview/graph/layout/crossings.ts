// dagre orders each layer by the average place of its neighbours, which leaves crossings that are easy to see. This
// goes on from there: each box tries every place in its layer, and a seeded shuffle gets out of dead ends.

import type { EdgeLabel, Graph, GraphLabel, NodeLabel } from '@dagrejs/dagre';

/** Pairs of lines compared. It bounds the time for a whole picture. */
const WORK = 3_000_000;
const MOST_ROUNDS = 150;

interface Vertex {
  label: NodeLabel;
  order: number;
  /** In the layers before and after. */
  sides: [Vertex[], Vertex[]];
}

/** Takes dagre's inner graph, in which every edge joins two adjacent layers, and its `share` of the work. Gives the crossings that are left. */
export function reduceCrossings(graph: Graph<GraphLabel, NodeLabel, EdgeLabel>, share: number): number {
  const vertices = new Map<string, Vertex>();
  for (const id of graph.nodes())
    vertices.set(id, { label: graph.node(id), order: graph.node(id).order ?? 0, sides: [[], []] });
  for (const { v, w } of graph.edges()) {
    const [from, to] = [vertices.get(v), vertices.get(w)];
    if (from && to) from.sides[1].push(to);
    if (from && to) to.sides[0].push(from);
  }
  const ranks = new Map<number | undefined, Vertex[]>();
  for (const vertex of vertices.values())
    ranks.set(vertex.label.rank, [...(ranks.get(vertex.label.rank) ?? []), vertex]);
  const layers = [...ranks].sort(([a = 0], [b = 0]) => a - b).map(([, layer]) => layer);
  let [work, seed] = [0, 1];

  /** Among the lines of two vertices, if `a` comes first. */
  const crossings = (a: Vertex, b: Vertex, side: 0 | 1): number => {
    let count = 0;
    for (const x of a.sides[side]) for (const y of b.sides[side]) count += Number(x.order > y.order);
    work += 1 + a.sides[side].length * b.sides[side].length;
    return count;
  };
  const number = (layer: Vertex[]): void => layer.forEach((vertex, index) => (vertex.order = index));
  const sift = (layer: Vertex[], sides: readonly (0 | 1)[]): void => {
    for (const vertex of [...layer]) {
      if (work > share * WORK) return;
      layer.splice(vertex.order, 1);
      let [cost, least, best] = [0, 0, 0];
      layer.forEach((other, index) => {
        for (const side of sides) cost += crossings(other, vertex, side) - crossings(vertex, other, side);
        if (cost < least || (cost === least && index < vertex.order)) [least, best] = [cost, index + 1];
      });
      layer.splice(best, 0, vertex);
      number(layer);
    }
  };
  const total = (): number =>
    layers.reduce(
      (sum, layer) =>
        sum + layer.reduce((own, a) => own + layer.slice(a.order + 1).reduce((n, b) => n + crossings(a, b, 1), 0), 0),
      0,
    );

  for (const layer of layers) number(layer.sort((a, b) => a.order - b.order));
  let fewest = total();
  for (let round = 0; round < MOST_ROUNDS && fewest > 0 && work < share * WORK; round++) {
    if (round > 0) {
      const random = (bound: number): number => (seed = (seed * 48271) % 2147483647) % bound;
      // One layer is shuffled, and the others follow it outwards.
      const start = random(layers.length);
      const shuffled = layers[start] ?? [];
      for (const vertex of shuffled) vertex.order = random(1000);
      number(shuffled.sort((a, b) => a.order - b.order));
      for (const layer of layers.slice(start + 1)) sift(layer, [0]);
      for (const layer of layers.slice(0, start).reverse()) sift(layer, [1]);
    }
    for (const layer of layers) sift(layer, [0]);
    for (const layer of layers.toReversed()) sift(layer, [1]);
    for (const layer of layers) sift(layer, [0, 1]);
    const count = total();
    if (count >= fewest) continue;
    fewest = count;
    for (const { label, order } of vertices.values()) label.order = order;
  }
  return fewest;
}
