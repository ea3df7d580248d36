// Lays a picture out from nothing. Each connected part is placed alone, in the way that fits the panel best. The
// parts are then packed into their named graph's box, and those boxes into the panel.

import { byForces } from './forces';
import { boxAround, centre, fittingScale, type Box, type Size } from './geometry';
import { layered } from './layered';
import { emptyPlacement, extentOf, frameAround, FREE, legKey, merge, neighbours, reachable, split } from './model';
import type { Placement, Shape, Task } from './model';
import { packed } from './packing';

/** The most edges of one part, and of all parts, that dagre is given. */
const MOST_LAYERED = { part: 70, all: 300 };
/** Layers read better, so forces have to make the picture this much larger to be chosen. */
const LAYERS_BONUS = { sparse: 1.15, dense: 1.5 };
const COMFORTABLE_SCALE = 0.65;
/** Parts whose boxes differ by less than this share a layout, in a picture of many parts. */
const SIZE_STEP = 48;

interface Part {
  placement: Placement;
  extent: Box;
}

export function afresh(task: Task): Placement {
  const placer = new PartPlacer(task);
  const parts = [...split(task, node => node.group)].flatMap(([group, shape]) => {
    const own = connectedParts(shape).map(part => placer.place(part));
    if (group === undefined) return own;
    const { placement, extent } = together(own, task.panel);
    return [{ placement, extent: frameAround(extent, task.titles.get(group) ?? 0) }];
  });
  return together(parts, task.panel).placement;
}

function connectedParts(shape: Shape): Shape[] {
  const [ties, roots] = [neighbours(shape), new Map<string, string>()];
  for (const { id } of shape.nodes) {
    if (!roots.has(id)) for (const reached of reachable([id], ties)) roots.set(reached, id);
  }
  return [...split(shape, ({ id }) => roots.get(id)).values()];
}

class PartPlacer {
  private room = MOST_LAYERED.all;
  private readonly isSmall: boolean;
  private readonly nodeCount: number;
  private readonly panel: Size;
  private readonly known = new Map<string, Placement>();

  constructor({ nodes, links, panel }: Task) {
    this.nodeCount = nodes.length;
    this.isSmall = links.length <= 2 * MOST_LAYERED.part;
    this.panel = panel;
  }

  place(shape: Shape): Part {
    const { nodes, links } = shape;
    if (links.length === 0) {
      const boxes = new Map(nodes.map(node => [node.id, boxAround({ x: 0, y: 0 }, node)]));
      return measured({ ...emptyPlacement(), boxes });
    }
    if (links.length > MOST_LAYERED.part) return measured(byForces(shape, this.panel));
    if (!this.isSmall) return measured(this.likeAnEarlierPart(shape) ?? byForces(shape, this.panel));

    const scale = ({ extent }: Part): number => fittingScale(extent, this.panel);
    // The main part may spread out over the room that it has.
    const room = nodes.length > 0.7 * this.nodeCount ? this.panel : undefined;
    const effort = links.length / (2 * MOST_LAYERED.part);
    const [right, down] = [
      measured(layered(shape, 'right', effort, room)),
      measured(layered(shape, 'down', effort, room)),
    ];
    const best = Math.min(scale(down), 1) > 1.05 * scale(right) ? down : right;
    if (scale(best) > COMFORTABLE_SCALE) return best;
    const isSparse = links.filter(({ source, target }) => source !== target).length <= 1.25 * nodes.length;
    const free = measured(byForces(shape, this.panel));
    return scale(free) > LAYERS_BONUS[isSparse ? 'sparse' : 'dense'] * scale(best) ? free : best;
  }

  /** Data repeats a few shapes many times, and dagre lays each of them out once. */
  private likeAnEarlierPart({ nodes, links, attachments }: Shape): Placement | undefined {
    const items = [...nodes, ...links];
    const numbers = new Map(items.map(({ id }, index) => [id, String(index)]));
    const number = (id: string): string => numbers.get(id) ?? id;
    const roundUp = (length: number, step: number): number => Math.ceil(length / step) * step;
    const slot = ({ id, width, height }: Shape['nodes'][number]): Shape['nodes'][number] => ({
      id: number(id),
      origin: '',
      width: roundUp(width, SIZE_STEP),
      height: roundUp(height, SIZE_STEP / 4),
    });
    const pattern = {
      nodes: nodes.map(slot),
      links: links.map(link => ({ ...slot(link), source: number(link.source), target: number(link.target) })),
      attachments: attachments.map(({ node, edge }) => ({ node: number(node), edge: number(edge) })),
    };
    const key = JSON.stringify(pattern);
    if (!this.known.has(key) && this.room > 0) {
      this.room -= items.length;
      this.known.set(key, layered(pattern, 'right', 0));
    }
    const model = this.known.get(key);
    if (!model) return undefined;
    const placement = emptyPlacement();
    for (const item of items) {
      const box = model.boxes.get(number(item.id));
      if (box) placement.boxes.set(item.id, boxAround(centre(box), item));
      placement.lanes.set(item.id, model.lanes.get(number(item.id)) ?? FREE);
    }
    for (const [leg, points] of model.bends) {
      const [from, to] = leg.split(' ').map(index => items[Number(index)]);
      if (from && to) placement.bends.set(legKey(from.id, to.id), points);
    }
    return placement;
  }
}

function measured(placement: Placement): Part {
  return { placement, extent: extentOf(placement) };
}

function together(parts: Part[], panel: Size): Part {
  const [whole, places] = [
    emptyPlacement(),
    packed(
      parts.map(({ extent }) => extent),
      panel,
    ),
  ];
  parts.forEach(({ placement, extent }, index) => {
    const { x = 0, y = 0 } = places[index] ?? {};
    merge(whole, placement, { x: x - extent.x, y: y - extent.y });
  });
  return measured(whole);
}
