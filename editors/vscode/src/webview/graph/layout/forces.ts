// Places a large connected graph with d3-force, and then moves apart whatever still overlaps.

import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { clamp } from '../../common/numbers';
import { FreeSpace } from './freeSpace';
import { bounds, boxAround, type Point, type Size } from './geometry';
import { emptyPlacement, FREE, neighbours, type Item, type Placement, type Shape } from './model';

/** Boxes are wide and d3's bodies are round, so the simulation runs in a space that is this much narrower. */
const SQUEEZE = 2;
/** The area that a node gets, as a multiple of what it and its labels cover. */
const AIR = 2.1;
/** Nodes times steps. It bounds the time of the largest pictures. */
const WORK = 30_000;
const HUB_TIES = 24;

interface Body extends Point {
  item: Item;
  radius: number;
}

export function byForces(shape: Shape, panel: Size): Placement {
  const ties = neighbours(shape);
  const degree = (id: string): number => ties.get(id)?.length ?? 0;
  const endsOf = ({ source, target }: Shape['links'][number]): [string, string] =>
    degree(source) <= degree(target) ? [source, target] : [target, source];
  const areas = new Map(shape.nodes.map(({ id, width, height }) => [id, (width + 16) * (height + 16)]));
  for (const link of shape.links) {
    const [owner] = endsOf(link);
    areas.set(owner, (areas.get(owner) ?? 0) + (link.width + 8) * (link.height + 8));
  }
  const bodies = new Map<string, Body>();
  for (const item of shape.nodes) {
    const radius = Math.sqrt((AIR * (areas.get(item.id) ?? 0)) / SQUEEZE / Math.PI);
    bodies.set(item.id, { item, radius, x: 0, y: 0 });
  }
  spreadOut(bodies, ties, panel);
  simulate(bodies, ties, panel);

  // Room that the panel has to spare goes to the lines and labels.
  const cloud = bounds([...bodies.values()].map(({ item, x, y }) => boxAround({ x: x * SQUEEZE, y }, item)));
  const tooWide = cloud.width / cloud.height / (aspect(panel) * SQUEEZE);
  const stretch = { x: SQUEEZE * clamp(0.92 / tooWide, 1, 1.6), y: clamp(0.92 * tooWide, 1, 1.6) };

  const [placement, space] = [emptyPlacement(), new FreeSpace()];
  for (const { item, x, y } of [...bodies.values()].sort((a, b) => degree(b.item.id) - degree(a.item.id))) {
    placement.boxes.set(item.id, space.takeNear(boxAround({ x: x * stretch.x, y: y * stretch.y }, item), 14));
  }
  for (const link of shape.links) {
    const [near, far] = endsOf(link).map(id => placement.boxes.get(id));
    if (near && far) placement.boxes.set(link.id, space.takeBetween(near, far, link, 4));
  }
  for (const id of placement.boxes.keys()) placement.lanes.set(id, FREE);
  return placement;
}

/** Gives the bodies their first places: the whole area is halved again and again, with linked nodes on one side. A hub goes amid its neighbours. */
function spreadOut(bodies: Map<string, Body>, ties: Map<string, string[]>, panel: Size): void {
  const areaOf = (some: Body[]): number => some.reduce((sum, { radius }) => sum + 3.6 * radius ** 2, 0);
  const place = (some: Body[], middle: Point, width: number, height: number): void => {
    if (some.length <= 1) return some.forEach(body => Object.assign(body, middle));
    const ordered = fromOneEnd(some, ties);
    const [first, second] = [ordered.slice(0, some.length >> 1), ordered.slice(some.length >> 1)];
    const share = areaOf(first) / areaOf(some);
    for (const [half, part, side] of [[first, share, -1] as const, [second, 1 - share, 1] as const]) {
      const offset = (side * (1 - part)) / 2;
      if (width > height) place(half, { x: middle.x + offset * width, y: middle.y }, width * part, height);
      else place(half, { x: middle.x, y: middle.y + offset * height }, width, height * part);
    }
  };
  const all = [...bodies.values()];
  const width = Math.sqrt(areaOf(all) * aspect(panel));
  place(all, { x: 0, y: 0 }, width, width / aspect(panel));
  for (const [id, body] of bodies) {
    const around = (ties.get(id) ?? []).flatMap(other => bodies.get(other) ?? []);
    if (around.length <= HUB_TIES) continue;
    for (const axis of ['x', 'y'] as const)
      body[axis] = (body[axis] + around.reduce((sum, other) => sum + other[axis], 0)) / (around.length + 1);
  }
}

/** `some`, in the order of a walk along their ties that passes hubs last, since a hub is near everything. */
function fromOneEnd(some: Body[], ties: Map<string, string[]>): Body[] {
  const waiting = new Map(some.map(body => [body.item.id, body]));
  const isHub = (id: string): boolean => (ties.get(id)?.length ?? 0) > HUB_TIES;
  const ordered: Body[] = [];
  for (const [start, body] of waiting) {
    waiting.delete(start);
    for (let next = ordered.push(body) - 1; next < ordered.length; next++) {
      const id = ordered[next]?.item.id ?? start;
      for (const tied of isHub(id) ? [] : (ties.get(id) ?? [])) {
        const other = waiting.get(tied);
        if (other && waiting.delete(tied)) ordered.push(other);
      }
    }
  }
  return ordered;
}

function simulate(bodies: Map<string, Body>, ties: Map<string, string[]>, panel: Size): void {
  const degree = ({ item }: Body): number => ties.get(item.id)?.length ?? 1;
  const springs = [...bodies].flatMap(([id, source]) =>
    [...new Set(ties.get(id))].flatMap(other => {
      const target = bodies.get(other);
      return target && id < other ? [{ source, target }] : [];
    }),
  );
  const steps = Math.round(clamp(WORK / bodies.size, 16, 200));
  const pull = 0.03;
  const simulation = forceSimulation([...bodies.values()])
    .stop()
    .alphaDecay(1 - 0.02 ** (1 / steps))
    .force(
      'springs',
      forceLink<Body, (typeof springs)[number]>(springs)
        .distance(({ source, target }) => source.radius + target.radius)
        // A hub would otherwise pull the whole graph into one knot.
        .strength(({ source, target }) => Math.min(0.7, 2 / Math.max(degree(source), degree(target)))),
    )
    .force(
      'repulsion',
      forceManyBody<Body>()
        .strength(({ radius }) => -0.035 * radius ** 2)
        .theta(1.3),
    )
    .force('x', forceX().strength(pull / aspect(panel) ** 0.7))
    .force('y', forceY().strength(pull * aspect(panel) ** 0.7));
  // Bodies first pass through each other, which untangles them.
  simulation.tick(steps >> 1);
  reshape([...bodies.values()], aspect(panel));
  simulation.force('repulsion', null).force('x', null).force('y', null);
  simulation
    .force(
      'collision',
      forceCollide<Body>(({ radius }) => radius * 0.95),
    )
    .tick(steps >> 1);
}

/** Stretches the bodies' cloud to the shape of the panel, and to the area that they need. */
function reshape(bodies: Body[], aspect: number): void {
  const area = bodies.reduce((sum, { radius }) => sum + Math.PI * radius ** 2, 0);
  for (const [axis, factor] of [['x', aspect] as const, ['y', 1 / aspect] as const]) {
    const mean = bodies.reduce((sum, body) => sum + body[axis], 0) / bodies.length;
    const spread = Math.sqrt(bodies.reduce((sum, body) => sum + (body[axis] - mean) ** 2, 0) / bodies.length);
    // In an evenly filled ellipse, the spread is half the radius.
    const wanted = Math.sqrt((1.3 * area * factor) / Math.PI) / 2;
    for (const body of bodies) body[axis] = ((body[axis] - mean) * wanted) / (spread || 1);
  }
}

function aspect({ width, height }: Size): number {
  return clamp(width / height, 0.5, 2.4) / SQUEEZE;
}
