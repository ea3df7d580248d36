// Places a neighbourhood in columns, left to right. An edge's label is a box of its own, for reifiers to attach to.

import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { GraphEdge, GraphId, GraphNode, Neighbourhood } from '../../shared/protocol';
import { Columns, type Box, type Placed } from './columns';

export interface Layout {
  width: number;
  height: number;
  nodes: { node: GraphNode; box: Box }[];
  edges: { edge: GraphEdge; box: Box; route: Point[] }[];
  attachments: { route: Point[]; focused: boolean }[];
}

export interface Sizes {
  node: (node: GraphNode) => { width: number; height: number };
  label: (edge: GraphEdge) => { width: number; height: number };
}

/** How far an attachment lands from the corner of its label. */
const ATTACHMENT_INSET = 14;
/** Between lines that run side by side. */
const LANE = 6;

export function layOut({ nodes, edges, attachments }: Neighbourhood, sizes: Sizes): Layout {
  const graph: Placed = new Graph();
  const isSmall = edges.length <= 16;
  graph.setGraph({ rankdir: 'LR', nodesep: isSmall ? 24 : 10, edgesep: 12, ranksep: 32, marginx: 14, marginy: 14 });
  for (const node of nodes) graph.setNode(nodeKey(node.id), sizes.node(node));
  const leaves = statementLeaves(edges);
  // The statement's own edges go first, so that they are the ones that point forwards.
  for (const edge of edges.toSorted((a, b) => Number(b.focused) - Number(a.focused))) {
    graph.setNode(labelKey(edge.id), sizes.label(edge));
    const [source, label, target] = [nodeKey(edge.source), labelKey(edge.id), nodeKey(edge.target)];
    if (leaves.has(edge.source) && leaves.has(edge.target)) {
      // Turning back at the label keeps the statement's objects in one column.
      for (const end of [source, target]) link(graph, [end, label], 1);
    } else {
      link(graph, [source, label, target], edge.focused ? 4 : 2);
    }
  }
  for (const { node, edge } of attachments) link(graph, [nodeKey(node), labelKey(edge)], 1);
  if (nodes.length > 0) layout(graph, { useDynamic: false });
  if (runsUpwards(graph, edges)) flip(graph);

  const columns = new Columns(graph);
  const focusedNodes = new Set(nodes.filter(node => node.focused).map(node => node.id));
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: nodes.map(node => ({ node, box: columns.box(nodeKey(node.id)) })),
    edges: edges.map(edge => ({
      edge,
      box: columns.box(labelKey(edge.id)),
      route: edgeRoute(columns, edge),
    })),
    attachments: attachments.map(({ node, edge }) => ({
      route: attachmentRoute(columns, nodeKey(node), labelKey(edge)),
      focused: focusedNodes.has(node),
    })),
  };
}

const nodeKey = (id: GraphId): string => `node ${id}`;
const labelKey = (id: GraphId): string => `label ${id}`;

/** The objects of the statement that it says nothing about. */
function statementLeaves(edges: GraphEdge[]): Set<GraphId> {
  const own = edges.filter(edge => edge.focused);
  return new Set(own.map(edge => edge.target).filter(id => !own.some(edge => edge.source === id)));
}

/** A path that would close a cycle is laid backwards as a whole, which keeps its label between its ends. */
function link(graph: Placed, path: [string, ...string[]], weight: number): void {
  const forwards = reaches(graph, path.at(-1) ?? path[0], path[0]) ? path.toReversed() : path;
  forwards.reduce((from, to) => {
    if (!graph.hasEdge(to, from)) graph.setEdge(from, to, { weight });
    return to;
  });
}

function reaches(graph: Placed, from: string, to: string): boolean {
  const found = new Set([from]);
  for (const key of found) for (const next of graph.successors(key) ?? []) found.add(next);
  return found.has(to);
}

/** Whether edges of one subject are mostly in the opposite order to the text. */
function runsUpwards(graph: Placed, edges: GraphEdge[]): boolean {
  const y = ({ id }: GraphEdge): number => graph.node(labelKey(id)).y ?? 0;
  const votes = edges.map((edge, index) => {
    const before = edges.slice(0, index).findLast(({ source }) => source === edge.source);
    return before ? Math.sign(y(before) - y(edge)) : 0;
  });
  return votes.reduce((sum, vote) => sum + vote, 0) > 0;
}

function flip(graph: Placed): void {
  const places = [
    ...graph.nodes().map(key => graph.node(key)),
    ...graph.edges().flatMap(edge => graph.edge(edge).points ?? []),
  ];
  for (const place of places) place.y = (graph.graph().height ?? 0) - (place.y ?? 0);
}

function edgeRoute(columns: Columns, { id, source, target }: GraphEdge): Point[] {
  const there = columns.route(nodeKey(source), labelKey(id));
  const back = columns.route(labelKey(id), nodeKey(target));
  if (there.at(-1)?.x !== back[0]?.x) return [...there, ...back];
  // The two halves of an edge that turns back at its label would lie on one line.
  return [...shifted(there, -LANE / 2), ...shifted(back, LANE / 2)];
}

/** Ends on the label's top or bottom, since the edge itself runs through its sides. */
function attachmentRoute(columns: Columns, node: string, label: string): Point[] {
  const route = columns.route(node, label).slice(0, -2);
  const { x = 0, y = 0 } = route.at(-1) ?? {};
  const { left, top, width, height } = columns.box(label);
  const fromAbove = y < top + height / 2;
  const landing = x < left ? left + ATTACHMENT_INSET : left + width - ATTACHMENT_INSET;
  // It leaves beside the node's own edges, not on top of them.
  return [...shifted(route, fromAbove ? LANE : -LANE), { x: landing, y: fromAbove ? top : top + height }];
}

function shifted(route: Point[], down: number): Point[] {
  return route.map(({ x, y }) => ({ x, y: y + down }));
}
