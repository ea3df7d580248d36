// What the page asks of the layout, and what it gets. An edge's label is a box of its own, so that no label hides
// another and a reifier has something to hang on.

import { bounds, shifted, type Box, type Point, type Size } from './geometry';

export interface Item extends Size {
  id: string;
  /** The named graph that it is in. */
  group?: string;
  /** Where it starts in the text. A name that is being typed changes its id with each letter, but not this. */
  origin: string;
}

export interface Link extends Item {
  source: string;
  target: string;
}

export interface Shape {
  nodes: Item[];
  links: Link[];
  attachments: { node: string; edge: string }[];
}

export interface Task extends Shape {
  /** The room that each named graph's title needs. */
  titles: Map<string, number>;
  panel: Size;
  /** While it stays the same, boxes stay where they are. */
  topic: string;
}

/** The way that edges run: in columns, in rows, or straight. */
export type Flow = 'right' | 'down' | 'free';

/** How lines leave a box. They run straight for `clearance`, to get past the wider boxes of its layer. */
export interface Lane {
  flow: Flow;
  clearance: number;
}

export const FREE: Lane = { flow: 'free', clearance: 0 };

export interface Placement {
  /** Of nodes and labels. */
  boxes: Map<string, Box>;
  /** By `legKey`: the points that a line passes between two boxes. */
  bends: Map<string, Point[]>;
  /** By the id of a box. */
  lanes: Map<string, Lane>;
}

/** SVG paths. An edge has its arrowhead apart, since thousands of markers are slow to draw. */
export interface Routes {
  edges: Map<string, { line: string; head: string }>;
  attachments: { node: string; edge: string; line: string; anchor: Point }[];
}

export interface Layout extends Routes {
  boxes: Map<string, Box>;
  /** The box of each named graph. */
  frames: Map<string, Box>;
  extent: Box;
  /** Grows each time that everything is placed afresh. */
  generation: number;
}

const FRAME = { padding: 12, title: 20 };

export function legKey(from: string, to: string): string {
  return `${from} ${to}`;
}

/** The pairs of boxes that a line joins. */
export function legsOf({ links, attachments }: Shape): [string, string][] {
  return [
    ...links.flatMap(({ id, source, target }): [string, string][] => [
      [source, id],
      [id, target],
    ]),
    ...attachments.map(({ node, edge }): [string, string] => [edge, node]),
  ];
}

export function emptyPlacement(): Placement {
  return { boxes: new Map(), bends: new Map(), lanes: new Map() };
}

export function extentOf({ boxes, bends }: Placement): Box {
  return bounds([...boxes.values(), ...[...bends.values()].flat()]);
}

/** Copies `part` into `whole`, moved by `offset`. */
export function merge(whole: Placement, part: Placement, offset: Point): void {
  for (const [id, box] of part.boxes) whole.boxes.set(id, shifted(box, offset));
  for (const [id, lane] of part.lanes) whole.lanes.set(id, lane);
  for (const [key, points] of part.bends) {
    whole.bends.set(
      key,
      points.map(point => shifted(point, offset)),
    );
  }
}

export function frameAround(content: Box, titleWidth: number): Box {
  const { padding, title } = FRAME;
  return {
    x: content.x - padding,
    y: content.y - padding - title,
    width: Math.max(content.width, titleWidth) + 2 * padding,
    height: content.height + 2 * padding + title,
  };
}

/** Splits `shape` by the key of each node. Links and attachments go with their nodes. */
export function split<Key>(shape: Shape, keyOf: (node: Item) => Key): Map<Key, Shape> {
  const parts = new Map<Key, Shape>();
  const partOf = new Map<string, Shape>();
  for (const node of shape.nodes) {
    const part = parts.get(keyOf(node)) ?? { nodes: [], links: [], attachments: [] };
    parts.set(keyOf(node), part);
    partOf.set(node.id, part);
    part.nodes.push(node);
  }
  for (const link of shape.links) partOf.get(link.source)?.links.push(link);
  for (const attachment of shape.attachments) partOf.get(attachment.node)?.attachments.push(attachment);
  return parts;
}

/** For each node, the nodes that an edge or an attachment ties it to. */
export function neighbours({ nodes, links, attachments }: Shape): Map<string, string[]> {
  const found = new Map(nodes.map(({ id }) => [id, [] as string[]]));
  const tie = (a: string, b: string): void => {
    found.get(a)?.push(b);
    found.get(b)?.push(a);
  };
  for (const { source, target } of links) tie(source, target);
  const linksById = new Map(links.map(link => [link.id, link]));
  for (const { node, edge } of attachments) {
    const link = linksById.get(edge);
    if (link) for (const end of [link.source, link.target]) tie(node, end);
  }
  return found;
}

/** `start` and all that is tied to it, nearest first. */
export function reachable(start: Iterable<string>, ties: Map<string, string[]>): Set<string> {
  const found = new Set(start);
  for (const id of found) for (const next of ties.get(id) ?? []) found.add(next);
  return found;
}
