// Follows an edit. Boxes stay where they are and new ones go beside their neighbours. A box moves only if another
// has grown over it.

import { FreeSpace } from './freeSpace';
import { bounds, boxAround, centre, overlaps, padded, type Box, type Point, type Size } from './geometry';
import { emptyPlacement, extentOf, frameAround, legKey, legsOf, merge, neighbours, reachable, split } from './model';
import type { Flow, Item, Placement, Shape, Task } from './model';

/** A new node is about to grow, so it gets the most room. */
const GAP = { kept: 2, label: 4, node: 14, newNode: 26 };
/** Beyond this many, boxes that have grown are not tried in each direction. */
const MOST_GROWN = 20;
/** Among more lines than this, there is no room to keep clear of them. */
const MOST_AVOIDED_LEGS = 160;

/** `before` has the boxes of the last picture, and `earlier` those that a half-typed line has taken away since. */
export function inPlace(task: Task, before: Placement, earlier: Map<string, Box>, frames: Map<string, Box>): Placement {
  const groups = split(task, node => node.group);
  const whole = emptyPlacement();
  const inside = new Map<string, { placement: Placement; frame: Box }>();
  for (const [group, shape] of groups) {
    if (group === undefined) continue;
    const placement = settle(shape, before, earlier);
    inside.set(group, { placement, frame: frameAround(extentOf(placement), task.titles.get(group) ?? 0) });
  }

  // Among the nodes of the default graph, a named graph is one more box.
  const outer = groups.get(undefined) ?? { nodes: [], links: [], attachments: [] };
  const [boxes, asNodes] = [new Map(before.boxes), [] as Item[]];
  for (const [id, { placement, frame }] of inside) {
    asNodes.push({ id, origin: '', width: frame.width, height: frame.height });
    if (![...placement.boxes.keys()].some(member => before.boxes.has(member))) continue;
    const { width, height } = frames.get(id) ?? { width: 0, height: 0 };
    boxes.set(id, { x: frame.x, y: frame.y, width, height });
  }
  const top = settle({ ...outer, nodes: [...asNodes, ...outer.nodes] }, { ...before, boxes }, earlier);
  for (const [id, { placement, frame }] of inside) {
    const { x, y } = top.boxes.get(id) ?? frame;
    top.boxes.delete(id);
    merge(whole, placement, { x: x - frame.x, y: y - frame.y });
  }
  merge(whole, top, { x: 0, y: 0 });
  return whole;
}

function settle(shape: Shape, before: Placement, earlier: Map<string, Box>): Placement {
  const [placement, space] = [emptyPlacement(), new FreeSpace()];
  const { boxes, lanes } = placement;
  const keep = ({ id, width, height }: Item, place?: Point): void => {
    if (place && !boxes.has(id)) boxes.set(id, space.takeNear({ x: place.x, y: place.y, width, height }, GAP.kept));
  };
  const hasGrown = ({ id, width, height }: Item): boolean => {
    const old = before.boxes.get(id);
    return old !== undefined && (width > old.width || height > old.height);
  };
  const items = [...shape.nodes, ...shape.links];
  const grown = shape.nodes.filter(hasGrown);
  for (const node of grown) {
    keep(node, grown.length > MOST_GROWN ? before.boxes.get(node.id) : roomiestCorner(node, shape, before));
  }
  for (const node of shape.nodes) keep(node, before.boxes.get(node.id));
  for (const link of shape.links.toSorted((a, b) => Number(hasGrown(a)) - Number(hasGrown(b)))) {
    const old = before.boxes.get(link.id);
    keep(link, old && (old.width === link.width && old.height === link.height ? old : boxAround(centre(old), link)));
  }
  for (const item of items) keep(item, earlier.get(item.id));
  for (const { id } of items) {
    const lane = before.lanes.get(id);
    if (lane) lanes.set(id, lane);
  }

  const legs = legsOf(shape);
  for (const [from, to] of legs) {
    const bends = before.bends.get(legKey(from, to));
    const hasStayed = (id: string): boolean => {
      const [old, now] = [before.boxes.get(id), boxes.get(id)];
      return old !== undefined && now !== undefined && overlaps(old, now);
    };
    if (bends && hasStayed(from) && hasStayed(to)) placement.bends.set(legKey(from, to), bends);
  }
  // A new box on an old line would seem to be its end.
  for (const [from, to] of legs.length <= MOST_AVOIDED_LEGS ? legs : []) {
    const [start, end] = [boxes.get(from), boxes.get(to)];
    if (start && end) space.takeLine([centre(start), ...(placement.bends.get(legKey(from, to)) ?? []), centre(end)]);
  }

  placeNewNodes(shape, placement, space);
  for (const link of shape.links) {
    const [from, to] = [boxes.get(link.source), boxes.get(link.target)];
    if (from && to && !boxes.has(link.id)) boxes.set(link.id, space.takeBetween(from, to, link, GAP.label));
    if (!lanes.has(link.id)) lanes.set(link.id, { flow: lanes.get(link.source)?.flow ?? 'right', clearance: 0 });
  }
  return placement;
}

/** A node grows down and to the right, unless another way covers less. */
function roomiestCorner(node: Item, { nodes, links }: Shape, before: Placement): Point | undefined {
  const old = before.boxes.get(node.id);
  if (!old) return undefined;
  const covered = (box: Box, items: Item[]): number =>
    items.filter(({ id }) => {
      const other = before.boxes.get(id);
      return id !== node.id && other && overlaps(padded(box, GAP.kept + 1), other);
    }).length;
  const cost = (box: Box): number => 4 * covered(box, nodes) + covered(box, links);
  const { width, height } = node;
  return [old.x, old.x + old.width - width]
    .flatMap(x => [old.y, old.y + old.height - height].map(y => ({ x, y, width, height })))
    .reduce((best, next) => (cost(next) < cost(best) ? next : best));
}

function placeNewNodes(shape: Shape, { boxes, lanes }: Placement, space: FreeSpace): void {
  const ties = neighbours(shape);
  const nodes = new Map(shape.nodes.map(node => [node.id, node]));
  const extent = bounds(boxes.values());
  const place = (id: string): void => {
    const node = nodes.get(id);
    if (!node || boxes.has(id)) return;
    const neighbour = ties.get(id)?.find(other => boxes.has(other)) ?? '';
    const link = shape.links.find(({ source, target }) =>
      [source, target].every(end => end === id || end === neighbour),
    );
    // A reifier goes beside its edge's label, or where that will be.
    const hungOn = shape.attachments.find(({ node }) => node === id)?.edge;
    const edge = hungOn === undefined ? undefined : shape.links.find(own => own.id === hungOn);
    const ends = edge ? [edge.source, edge.target].flatMap(end => boxes.get(end) ?? []) : [];
    const label = edge && (boxes.get(edge.id) ?? (ends.length > 0 ? boxAround(centre(bounds(ends)), edge) : undefined));
    const [anchor, flow] = [label ?? boxes.get(neighbour), lanes.get(neighbour)?.flow ?? 'right'];
    const wanted = anchor
      ? beside(anchor, node, link ?? { width: 0, height: 0 }, flow, link?.source === id ? -1 : 1)
      : { x: extent.x, y: extent.y + extent.height + 2 * GAP.node, width: node.width, height: node.height };
    boxes.set(id, space.takeNear(wanted, edge ? GAP.node : GAP.newNode));
    lanes.set(id, { flow, clearance: 0 });
  };
  reachable(
    [...nodes.keys()].filter(id => boxes.has(id)),
    ties,
  ).forEach(place);
  for (const id of nodes.keys()) if (!boxes.has(id)) reachable([id], ties).forEach(place);
}

/** One step with the flow or against it, with room for the label between. */
function beside(anchor: Box, node: Size, label: Size, flow: Flow, direction: number): Box {
  const { x, y } = centre(anchor);
  const step = (size: keyof Size): number => direction * ((anchor[size] + node[size]) / 2 + label[size] + 4 * GAP.node);
  return boxAround(flow === 'down' ? { x, y: y + step('height') } : { x: x + step('width'), y }, node);
}
