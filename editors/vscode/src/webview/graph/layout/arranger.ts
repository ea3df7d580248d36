import { afresh } from './afresh';
import { bounds, type Box } from './geometry';
import { inPlace } from './inPlace';
import {
  emptyPlacement,
  extentOf,
  frameAround,
  legKey,
  legsOf,
  split,
  type Layout,
  type Placement,
  type Task,
} from './model';
import { routes } from './routes';

/** More new nodes than this, if they also outnumber the old ones, make another picture. */
const MOST_ADDED = 6;
const MOST_REMEMBERED = 10_000;

/** Lays out one picture after another, and remembers where things were. */
export class Arranger {
  private topic?: string;
  private generation = 0;
  private last = emptyPlacement();
  private frames = new Map<string, Box>();
  private origins = new Map<string, string>();
  private readonly earlier = new Map<string, Box>();

  arrange(task: Task): Layout {
    const before = this.renamed(task);
    const known = task.nodes.filter(({ id }) => before.boxes.has(id) || this.earlier.has(id)).length;
    const added = task.nodes.length - known;
    const isNew = task.topic !== this.topic || (added > known && (known === 0 || added > MOST_ADDED));
    if (isNew || this.earlier.size > MOST_REMEMBERED) this.earlier.clear();
    if (isNew) this.generation++;
    const placement = isNew ? afresh(task) : inPlace(task, before, this.earlier, this.frames);

    for (const [id, box] of placement.boxes) this.earlier.set(id, box);
    this.topic = task.topic;
    this.last = placement;
    this.frames = framesOf(task, placement);
    this.origins = new Map([...task.nodes, ...task.links].map(({ id, origin }) => [id, origin]));
    const extent = bounds([extentOf(placement), ...this.frames.values()]);
    return {
      ...routes(task, placement),
      boxes: placement.boxes,
      frames: this.frames,
      extent,
      generation: this.generation,
    };
  }

  /** The last placement, in which a box that is gone has passed to the new one that starts at its place in the text. */
  private renamed({ nodes, links }: Task): Placement {
    const items = [...nodes, ...links];
    const present = new Set(items.map(({ id }) => id));
    const gone = new Map([...this.origins].filter(([id]) => !present.has(id)).map(([id, origin]) => [origin, id]));
    const heirs = new Map<string, string>();
    for (const { id, origin } of items) {
      const old = this.last.boxes.has(id) ? undefined : gone.get(origin);
      if (old !== undefined && gone.delete(origin)) heirs.set(old, id);
    }
    const heir = (id = ''): string => heirs.get(id) ?? id;
    const rekeyed = <T>(map: Map<string, T>, key: (old: string) => string): Map<string, T> =>
      new Map([...map].map(([old, value]) => [key(old), value]));
    return {
      boxes: rekeyed(this.last.boxes, heir),
      lanes: rekeyed(this.last.lanes, heir),
      bends: rekeyed(this.last.bends, leg => legKey(heir(leg.split(' ')[0]), heir(leg.split(' ')[1]))),
    };
  }
}

function framesOf(task: Task, { boxes, bends }: Placement): Map<string, Box> {
  const frames = new Map<string, Box>();
  for (const [group, shape] of split(task, node => node.group)) {
    if (group === undefined) continue;
    const content = [
      ...[...shape.nodes, ...shape.links].flatMap(({ id }) => boxes.get(id) ?? []),
      ...legsOf(shape).flatMap(leg => bends.get(legKey(...leg)) ?? []),
    ];
    frames.set(group, frameAround(bounds(content), task.titles.get(group) ?? 0));
  }
  return frames;
}
