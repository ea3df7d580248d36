// Draws a scene as SVG, in its own coordinates. The canvas and a saved file both show this.

import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Mark } from './atCursor';
import { CardView } from './cardView';
import { degrees, isAtHub, isCrowded } from './degrees';
import { bounds, centre, overlaps, type Box } from './layout/geometry';
import type { Scene } from './useScene';

/** In a crowded picture, a longer edge mostly passes other nodes, and is drawn faintly. */
const LONG_EDGE = 600;

interface Props {
  scene: Scene;
  /** Only the cards in it are drawn. */
  area: Box;
  mark?: Mark;
  /** If it is given, all else fades. */
  spotlight?: Set<string>;
  /** Goes over the lines and under the cards. */
  children?: ComponentChildren;
}

export function Drawing({ scene, area, mark, spotlight, children }: Props): VNode {
  const { id: markedId, row: markedRow } = mark ?? {};
  const lines = useMemo(() => <Lines scene={scene} />, [scene]);
  // An element that is the same object as before is not drawn again.
  const drawn = useMemo(() => ({ scene, cards: new Map<string, VNode>() }), [scene]).cards;
  const cards = useMemo(
    () =>
      [...scene.cards].flatMap(([id, card]) => {
        const box = scene.layout.boxes.get(id);
        if (!box || !overlaps(box, area)) return [];
        const row = id === markedId ? markedRow : undefined;
        const isFaded = spotlight?.has(id) === false;
        const key = `${id} ${row} ${isFaded}`;
        const view = drawn.get(key) ?? (
          <CardView key={id} card={card} box={box} scene={scene} markedRow={row} isFaded={isFaded} />
        );
        drawn.set(key, view);
        return view;
      }),
    [scene, drawn, area, markedId, markedRow, spotlight],
  );
  return (
    <>
      <g>
        {[...scene.layout.frames].map(([id, box]) => (
          <g class="frame" key={id}>
            <rect {...box} rx={10} />
            <text class="title" x={box.x + 12} y={box.y + 19}>
              {scene.titles.get(id)}
            </text>
          </g>
        ))}
      </g>
      <g class={spotlight && 'faded'}>{lines}</g>
      {children}
      <g>{cards}</g>
      <g>
        {scene.layout.attachments.map(({ anchor }) => (
          <circle class="anchor" cx={anchor.x} cy={anchor.y} r={2.5} />
        ))}
      </g>
    </>
  );
}

function Lines({ scene: { picture, layout } }: { scene: Scene }): VNode {
  const counts = degrees(picture);
  const most = picture.edges.reduce((sum, { count = 0 }) => Math.max(sum, count), 0);
  const length = (...ends: string[]): number => {
    const { width, height } = bounds(ends.flatMap(id => layout.boxes.get(id) ?? []).map(centre));
    return Math.hypot(width, height);
  };
  return (
    <g>
      {picture.edges.map(edge => {
        const { id, source, target, asserted, focused, count = 1 } = edge;
        const states = {
          unasserted: !asserted,
          neighbour: !focused,
          faint: isAtHub(edge, counts) || (isCrowded(picture) && length(source, target) > LONG_EDGE),
          heavy: count > 1 && count > most / 5,
        };
        const classes = ['edge', ...Object.entries(states).flatMap(([name, holds]) => (holds ? name : []))].join(' ');
        const { line, head } = layout.edges.get(id) ?? {};
        return (
          <g class={classes} key={id}>
            <path class="line" d={line} />
            <path class="head" d={head} />
          </g>
        );
      })}
      {layout.attachments.map(({ node, edge, line }) => (
        <path class="attachment" key={`${node} ${edge}`} d={line} />
      ))}
    </g>
  );
}
