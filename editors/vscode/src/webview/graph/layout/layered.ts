// Places a small connected graph in columns or rows, with dagre. That reads best, but its time grows too quickly for
// a large one.

import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import { clamp } from '../../common/numbers';
import { reduceCrossings } from './crossings';
import { boxAround, type Point, type Size } from './geometry';
import { emptyPlacement, legKey, type Flow, type Placement, type Shape } from './model';

type Layered = Graph<GraphLabel, NodeLabel, EdgeLabel>;

/** The gap between two layers: at least, and where there is room. */
const LAYER_GAP = { least: 24, most: 64 };

/** `effort` is its share of the work against crossings. With a `panel`, the layers spread out to fill it. */
export function layered(shape: Shape, flow: 'right' | 'down', effort: number, panel?: Size): Placement {
  const { links, attachments } = shape;
  const plain = inLayers(shape, flow, effort, new Set());
  // What points to a reifier comes from the same side as the reifier's edge, and may have to cross that.
  const hanging = new Set(attachments.map(({ node }) => node));
  const mayImprove = plain.crossings > 0 && links.some(({ target }) => hanging.has(target));
  const other = mayImprove ? inLayers(shape, flow, effort, hanging) : plain;
  const { graph } = other.crossings < plain.crossings ? other : plain;

  const [along, across, depth, breadth] =
    flow === 'right' ? (['x', 'y', 'width', 'height'] as const) : (['y', 'x', 'height', 'width'] as const);
  const layerOf = (point: Partial<Point>): number => Math.round(point[along] ?? 0);
  const depths = new Map<number, number>();
  for (const node of graph.nodes().map(id => graph.node(id))) {
    depths.set(layerOf(node), Math.max(depths.get(layerOf(node)) ?? 0, node[depth]));
  }
  const layers = [...depths.keys()].sort((a, b) => a - b);
  const size = { width: graph.graph().width ?? 0, height: graph.graph().height ?? 0 };
  const spare = panel ? (0.9 * panel[depth]) / Math.min(panel[breadth] / size[breadth], 1.1) - size[depth] : 0;
  const widening = clamp(spare / layers.length, 0, LAYER_GAP.most - LAYER_GAP.least);
  const mirror = runsBackwards(graph, links, across) ? -1 : 1;
  const placed = ({ x = 0, y = 0 }: Partial<Point>, offset = 0): Point => {
    const point = { x, y };
    point[along] += widening * layers.indexOf(layerOf(point)) + offset;
    point[across] *= mirror;
    return point;
  };

  const placement = emptyPlacement();
  for (const id of graph.nodes()) {
    const node = graph.node(id);
    placement.boxes.set(id, boxAround(placed(node), node));
    placement.lanes.set(id, { flow, clearance: ((depths.get(layerOf(node)) ?? 0) - node[depth]) / 2 });
  }
  for (const edge of graph.edges()) {
    // A line goes straight through each layer that it passes, and turns only in the gaps between them.
    const bends = (graph.edge(edge).points ?? []).slice(1, -1).flatMap(point => {
      const half = (depths.get(layerOf(point)) ?? 0) / 2;
      return half === 0 ? [] : [placed(point, -half), placed(point, half)];
    });
    placement.bends.set(legKey(edge.v, edge.w), bends);
    placement.bends.set(legKey(edge.w, edge.v), bends.toReversed());
  }
  return placement;
}

/** The edges that point to one of `turned` run against the flow. */
function inLayers(
  { nodes, links, attachments }: Shape,
  flow: Flow,
  effort: number,
  turned: Set<string>,
): { graph: Layered; crossings: number } {
  const graph: Layered = new Graph();
  graph.setGraph({ rankdir: flow === 'right' ? 'LR' : 'TB', ranksep: LAYER_GAP.least, nodesep: 16, edgesep: 10 });
  for (const { id, width, height } of [...nodes, ...links]) graph.setNode(id, { width, height });
  for (const { id, source, target } of links) {
    tie(graph, source === target ? [source, id] : turned.has(target) ? [target, id, source] : [source, id, target], 2);
  }
  // The weight keeps a reifier right beside its edge.
  for (const { node, edge } of attachments) tie(graph, [edge, node], 8);
  let crossings = 0;
  layout(graph, {
    useDynamic: false,
    customOrder(inner, order) {
      order(inner);
      if (effort > 0) crossings = reduceCrossings(inner, effort);
    },
  });
  return { graph, crossings };
}

/** A path that would close a cycle is laid backwards as a whole, which keeps its label between its ends. */
function tie(graph: Layered, path: [string, ...string[]], weight: number): void {
  const forwards = reaches(graph, path.at(-1) ?? path[0], path[0]) ? path.toReversed() : path;
  forwards.reduce((from, to) => {
    if (!graph.hasEdge(to, from)) graph.setEdge(from, to, { weight });
    return to;
  });
}

function reaches(graph: Layered, from: string, to: string): boolean {
  const found = new Set([from]);
  for (const key of found) for (const next of graph.successors(key) ?? []) found.add(next);
  return found.has(to);
}

/** Whether the edges of one subject are mostly in the opposite order to the text. */
function runsBackwards(graph: Layered, links: Shape['links'], across: 'x' | 'y'): boolean {
  const last = new Map<string, number>();
  let votes = 0;
  for (const { id, source } of links) {
    const place = graph.node(id)[across] ?? 0;
    votes += Math.sign((last.get(source) ?? place) - place);
    last.set(source, place);
  }
  return votes > 0;
}
