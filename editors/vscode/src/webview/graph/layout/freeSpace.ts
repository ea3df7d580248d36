import RBush, { type BBox } from 'rbush';
import { boxAround, centre, padded, type Box, type Point, type Size } from './geometry';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const DIRECTIONS = 16;
const LEAST_STEP = 6;
/** No box fits between two points of a line that are this far apart. */
const LINE_STEP = 20;
/** How far along its edge a label is tried, from the end that has fewer edges. */
const LABEL_PLACES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18];
/** A label on a long edge stays this near to that end, where it is clear whose it is. */
const LONGEST_STRETCH = 700;

/** Hands out places at which no box covers another. Whatever a layout proposes goes through it. */
export class FreeSpace {
  private readonly taken = new RBush<BBox>();
  private searches = 0;

  isFree(box: Box, gap: number): boolean {
    return !this.taken.collides(corners(padded(box, gap)));
  }

  take(box: Box): Box {
    this.taken.insert(corners(box));
    return box;
  }

  takeLine(points: Point[]): void {
    points.reduce((from, to) => {
      const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / LINE_STEP);
      for (let step = 0; step < steps; step++) {
        const part = step / steps;
        this.take({ x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part, width: 0, height: 0 });
      }
      return to;
    });
  }

  /** Takes `wanted`, or else the nearest place that is `gap` away from all others. */
  takeNear(wanted: Box, gap: number): Box {
    if (this.isFree(wanted, gap)) return this.take(wanted);
    // Each search looks in other directions, so that many boxes around one point fill the space between them.
    const turn = this.searches++ * GOLDEN_ANGLE;
    for (let radius = LEAST_STEP; ; radius += Math.max(LEAST_STEP, radius / 8)) {
      for (let step = 0; step < DIRECTIONS; step++) {
        const angle = (2 * Math.PI * step) / DIRECTIONS + (radius > 10 * LEAST_STEP ? turn : 0);
        const [x, y] = [wanted.x + radius * Math.cos(angle), wanted.y + radius * Math.sin(angle)];
        const box = { x, y, width: wanted.width, height: wanted.height };
        if (this.isFree(box, gap)) return this.take(box);
      }
    }
  }

  /** Takes a place for a label on the line between two nodes, or else near it. */
  takeBetween(near: Box, far: Box, size: Size, gap: number): Box {
    const [from, to] = [centre(near), centre(far)];
    const share = Math.min(1, LONGEST_STRETCH / Math.hypot(to.x - from.x, to.y - from.y));
    const at = (part: number): Point => ({
      x: from.x + (to.x - from.x) * part * share,
      y: from.y + (to.y - from.y) * part * share,
    });
    // A loop needs room to show as one.
    const room = near === far ? 4 * gap : gap;
    const free = LABEL_PLACES.map(part => boxAround(at(part), size)).find(box => this.isFree(box, room));
    return free ? this.take(free) : this.takeNear(boxAround(at(0.5), size), room);
  }
}

function corners({ x, y, width, height }: Box): BBox {
  return { minX: x, minY: y, maxX: x + width, maxY: y + height };
}
