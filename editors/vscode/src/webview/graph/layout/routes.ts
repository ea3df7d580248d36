// Draws the lines between boxes that have their places. A line runs from its subject through its label to its object.

import { centre, type Box, type Point } from './geometry';
import { FREE, legKey, type Placement, type Routes, type Shape } from './model';

const HEAD = { length: 8, halfWidth: 3.5 };
/** The most room between two lines that meet one side of a box. */
const PORT_SPACING = 12;

type Axis = 'x' | 'y';

/** The part of a line between two boxes. Its first and last point are on their borders. */
interface Leg {
  points: [Point, ...Point[], Point];
  /** Absent if it is straight. */
  axis?: Axis;
  /** How far along the axis it runs straight from each end. */
  straights?: [number, number];
}

/** Where a leg meets a side, and where it heads from there. */
interface Port {
  point: Point;
  towards: Point;
}

export function routes({ links, attachments }: Shape, placement: Placement): Routes {
  const sides = new Map<string, { box: Box; axis: Axis; ports: Port[] }>();
  const leg = (from: string, to: string, isLoop = false): Leg => {
    const [start, end] = [placement.boxes.get(from), placement.boxes.get(to)];
    if (!start || !end) throw new Error('A line has an end without a place.');
    const [{ flow, clearance } = FREE, other = FREE] = [placement.lanes.get(from), placement.lanes.get(to)];
    if (flow === 'free' && !isLoop) return { points: [onBorder(start, centre(end)), onBorder(end, centre(start))] };
    const axis = axisBetween(start, end, flow === 'down' ? 'y' : 'x');
    const bends = placement.bends.get(legKey(from, to)) ?? [];
    const direction = Math.sign(centre(end)[axis] - centre(start)[axis]);
    const port = (id: string, box: Box, side: number, towards: Point): Point => {
      const point = centre(box);
      point[axis] += (side * (axis === 'x' ? box.width : box.height)) / 2;
      const key = `${id} ${axis} ${side}`;
      if (!sides.has(key)) sides.set(key, { box, axis, ports: [] });
      sides.get(key)?.ports.push({ point, towards });
      return point;
    };
    const first = port(from, start, direction, bends[0] ?? centre(end));
    const last = port(to, end, -direction, bends.at(-1) ?? centre(start));
    // After an edit a box may have grown into that room.
    const hasRoom =
      axis === (flow === 'down' ? 'y' : 'x') &&
      clearance + other.clearance + HEAD.length < Math.abs(last[axis] - first[axis]);
    return {
      axis,
      points: [first, ...bends, last],
      straights: hasRoom ? [direction * clearance, -direction * other.clearance] : undefined,
    };
  };
  const edges = links.map(({ id, source, target }) => ({
    id,
    legs: [leg(source, id, source === target), leg(id, target, source === target)] as const,
  }));
  const hanging = attachments.map(({ node, edge }) => ({ node, edge, leg: leg(edge, node) }));
  for (const side of sides.values()) spread(side);
  return {
    edges: new Map(edges.map(({ id, legs }) => [id, arrow(legs)])),
    attachments: hanging.map(({ node, edge, leg }) => ({ node, edge, line: path(leg), anchor: leg.points[0] })),
  };
}

/** `preferred`, unless the boxes are side by side on it. */
function axisBetween(a: Box, b: Box, preferred: Axis): Axis {
  const gap = (axis: Axis): number => {
    const size = axis === 'x' ? 'width' : 'height';
    return Math.max(a[axis] - b[axis] - b[size], b[axis] - a[axis] - a[size]);
  };
  const other = preferred === 'x' ? 'y' : 'x';
  return gap(preferred) >= HEAD.length || gap(preferred) > gap(other) ? preferred : other;
}

/** Gives each line its own place on a side, in an order in which they do not cross. */
function spread({ box, axis, ports }: { box: Box; axis: Axis; ports: Port[] }): void {
  const [across, length] = axis === 'x' ? (['y', box.height] as const) : (['x', box.width] as const);
  const spacing = Math.min(PORT_SPACING, (length - 8) / ports.length);
  ports.sort((a, b) => a.towards[across] - b.towards[across]);
  ports.forEach(({ point }, index) => (point[across] += (index - (ports.length - 1) / 2) * spacing));
}

function onBorder(box: Box, towards: Point): Point {
  const { x, y } = centre(box);
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy), 1);
  return { x: x + dx * share, y: y + dy * share };
}

function arrow([first, second]: readonly [Leg, Leg]): { line: string; head: string } {
  const { points, axis, straights } = second;
  const [before = points[0], tip = points[0]] = points.slice(-2);
  const from = axis ? { ...tip, [axis]: before[axis] } : before;
  const base = stepBack(from, tip, HEAD.length - 1, 0);
  const rest = straights && Math.sign(straights[1]) * Math.max(Math.abs(straights[1]) - HEAD.length + 1, 0);
  const shortened: Leg = {
    axis,
    points: [points[0], ...points.slice(1, -1), base],
    straights: straights && [straights[0], rest ?? 0],
  };
  // It goes on under the label, so that it is whole where the label is not drawn.
  return { line: `${path(first)}L${path(shortened).slice(1)}`, head: arrowhead(from, tip) };
}

export function arrowhead(from: Point, tip: Point): string {
  const [left, right] = [1, -1].map(side => spelled(stepBack(from, tip, HEAD.length, side * HEAD.halfWidth)));
  return `M${spelled(tip)}L${left}L${right}Z`;
}

function stepBack(from: Point, tip: Point, along: number, aside: number): Point {
  const [x, y] = [tip.x - from.x, tip.y - from.y];
  const length = Math.hypot(x, y) || 1;
  return { x: tip.x - (x * along - y * aside) / length, y: tip.y - (y * along + x * aside) / length };
}

function path({ points, axis, straights }: Leg): string {
  if (!axis) return `M${points.map(spelled).join('L')}`;
  const [first, last] = [points[0], points.at(-1) ?? points[0]];
  const past = (end: Point, length = 0): Point => ({ ...end, [axis]: end[axis] + length });
  let from = past(first, straights?.[0]);
  let steps = `M${spelled(first)}L${spelled(from)}`;
  for (const to of [...points.slice(1, -1), past(last, straights?.[1])]) {
    const middle = { [axis]: (from[axis] + to[axis]) / 2 };
    steps += `C${spelled({ ...from, ...middle })} ${spelled({ ...to, ...middle })} ${spelled(to)}`;
    from = to;
  }
  return `${steps}L${spelled(last)}`;
}

export function spelled({ x, y }: Point): string {
  return `${Math.round(x * 10) / 10},${Math.round(y * 10) / 10}`;
}
