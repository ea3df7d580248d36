// From far away a card's text is too small to read. Then the scene is drawn as a map: a dot for each node, and names
// at a fixed size, the most linked first and each only if it hides no other.

import type { ZoomTransform } from 'd3-zoom';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { GraphEdge } from '../../shared/graph';
import { clamp, formatted } from '../common/numbers';
import { isEdge } from './cards';
import { cardClasses, description } from './cardView';
import { degrees, isAtHub, isCrowded } from './degrees';
import { FreeSpace } from './layout/freeSpace';
import { boxAround, centre, holds, overlaps, type Box, type Point, type Size } from './layout/geometry';
import { arrowhead, spelled } from './layout/routes';
import { fitted } from './ruler';
import type { Scene } from './useScene';

const NAME = { height: 17, padding: 5, widest: 140 };

interface Props {
  scene: Scene;
  view: ZoomTransform;
  panel: Size;
  /** What surrounds the node that is pointed at or selected. */
  lit: Set<string>;
  /** These are named before all others. */
  first: Set<string>;
  /** The class of the ring around each of some nodes. */
  rings: Map<string | undefined, string>;
}

export function FarMap({ scene, view, panel, lit, first, rings }: Props): VNode {
  const { picture, cards, layout } = scene;
  const counts = useMemo(() => degrees(picture), [picture]);
  const names = useMemo(() => namesOf(scene, counts), [scene, counts]);
  // Only the scale is applied here, so that panning changes one attribute and not every dot.
  const screen = { x: -view.x, y: -view.y, ...panel };
  const onScreen = ({ x, y, width, height }: Box): Box => ({
    x: x * view.k,
    y: y * view.k,
    width: width * view.k,
    height: height * view.k,
  });
  const ends = ({ source, target }: GraphEdge): [Point, Point] => [at(source), at(target)];
  const at = (id: string): Point => {
    const [item, frame] = [cards.get(id)?.item, layout.frames.get(id)];
    const point = centre(onScreen(frame ? { ...frame, height: 0 } : (layout.boxes.get(id) ?? screen)));
    return item && isEdge(item) && item.source !== item.target ? nearestOnLine(point, ...ends(item)) : point;
  };

  // In a crowd, only the edges that are lit get a name and an arrowhead.
  const isDetailed = !isCrowded(picture);
  const bundles = new Map<string, { line: string; head: string }>();
  for (const edge of picture.edges) {
    const [from, to] = ends(edge);
    const kind = `${lit.has(edge.id) ? 'lit' : isAtHub(edge, counts) ? 'edge faint' : 'edge'}${edge.asserted ? '' : ' unasserted'}`;
    const bundle = bundles.get(kind) ?? { line: '', head: '' };
    bundles.set(kind, bundle);
    const last = edge.source === edge.target ? at(edge.id) : to;
    bundle.line += `M${spelled(from)}L${spelled(last)}`;
    if ((isDetailed || lit.has(edge.id)) && last === to) bundle.head += arrowhead(from, between(from, to, 0.75));
  }

  const [space, placed] = [new FreeSpace(), new Map<string, Box>()];
  const wanted = [...names].filter(([id, { isOfEdge }]) => !isOfEdge || isDetailed || first.has(id));
  for (const [id, { width }] of wanted.sort(([a], [b]) => Number(first.has(b)) - Number(first.has(a)))) {
    const place = boxAround(at(id), { width, height: NAME.height });
    if (holds(screen, place) && space.isFree(place, names.size > 200 ? 7 : 2)) placed.set(id, space.take(place));
  }
  const largestDot = Math.min(5, 24 * view.k);
  return (
    <g class="map" transform={`translate(${view.x} ${view.y})`}>
      {[...layout.frames].map(([id, box]) => (
        <g class="frame" key={id}>
          <rect {...onScreen(box)} rx={4} />
        </g>
      ))}
      {[...bundles]
        .sort(([a], [b]) => layer(a) - layer(b))
        .map(([kind, { line, head }]) => (
          <g class={kind} key={kind}>
            <path class="line" d={line} />
            <path class="head" d={head} />
          </g>
        ))}
      <path
        class="attachment"
        d={layout.attachments.map(({ node, edge }) => `M${spelled(at(node))}L${spelled(at(edge))}`).join('')}
      />
      <g>
        {picture.nodes.flatMap(node => {
          const { x, y } = at(node.id);
          if (placed.has(node.id) || !overlaps(screen, { x, y, width: 1, height: 1 })) return [];
          const radius = Math.max(2, node.name === undefined ? largestDot * 0.7 : largestDot);
          return (
            <circle
              class={`${cardClasses(node, scene)} ${rings.get(node.id) ?? ''}`}
              key={node.id}
              id={`card-${node.id}`}
              data-id={node.id}
              role="img"
              aria-label={node.label}
              cx={x}
              cy={y}
              r={radius}
            />
          );
        })}
      </g>
      <g>
        {[...placed].map(([id, box]) => {
          const card = cards.get(id);
          const identity = card && {
            id: `card-${id}`,
            'data-id': id,
            role: 'img' as const,
            'aria-label': description(card, scene),
          };
          return (
            <g
              class={`${card ? cardClasses(card.item, scene) : 'frame-name'} ${rings.get(id) ?? ''}`}
              key={id}
              {...identity}
            >
              {card && <title>{description(card, scene)}</title>}
              <rect class="box" {...box} rx={NAME.height / 2} />
              <text x={centre(box).x} y={centre(box).y + 4} text-anchor="middle">
                {names.get(id)?.text}
              </text>
            </g>
          );
        })}
      </g>
    </g>
  );
}

function between(from: Point, to: Point, part: number): Point {
  return { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part };
}

function nearestOnLine({ x, y }: Point, from: Point, to: Point): Point {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return between(from, to, clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx ** 2 + dy ** 2 || 1), 0.15, 0.85));
}

/** Faint lines lie under the others, and lit ones over them. */
function layer(kind: string): number {
  return kind.includes('faint') ? 0 : kind.includes('lit') ? 2 : 1;
}

/** By id, the most important first. */
function namesOf(
  { picture, titles, ruler }: Scene,
  counts: Map<string, number>,
): Map<string, { text: string; width: number; isOfEdge: boolean }> {
  const byWeight = <T extends { id: string; count?: number }>(items: T[]): T[] =>
    items.toSorted((a, b) => (b.count ?? counts.get(b.id) ?? 0) - (a.count ?? counts.get(a.id) ?? 0));
  // A blank node's number says nothing, and a literal little without its edge.
  const nodes = picture.nodes.filter(node => node.name !== undefined || picture.overview);
  const frames = [...titles].map(([id, label]) => ({ id, label, count: undefined }));
  return new Map(
    [...frames, ...byWeight(nodes), ...byWeight(picture.edges)].map(item => {
      const isOfEdge = 'source' in item;
      const aside = item.count === undefined || isOfEdge ? '' : ` ${formatted(item.count)}`;
      const text = fitted(localName(item.label), NAME.widest, 'plain', ruler) + aside;
      return [item.id, { text, width: ruler.width(text, 'plain') + 2 * NAME.padding, isOfEdge }];
    }),
  );
}

function localName(label: string): string {
  return (/^<[^\s<]*[/#]([^/#]+)[/#]?>$/.exec(label) ?? /^[^\s"<:_]*:(\S+)$/.exec(label))?.[1] ?? label;
}
