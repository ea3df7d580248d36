// Draws one card. Elements carry the ids that the canvas reads when they are pointed at.

import type { VNode } from 'preact';
import { isEdge, lineOf, metricsOf, type Card, type Line } from './cards';
import type { Box } from './layout/geometry';
import type { Scene } from './useScene';

const RADII = { iri: 7, blank: 7, class: 7, otherClasses: 7, reifier: 11, literal: 0, list: 0, triple: 0 };

interface Props {
  card: Card;
  box: Box;
  scene: Scene;
  /** The index of the row at the cursor. */
  markedRow?: number;
  isFaded?: boolean;
}

export function CardView({ card, box, scene, markedRow, isFaded }: Props): VNode {
  const { item, width, height } = card;
  const radius = isEdge(item) ? 4 : RADII[item.kind];
  return (
    <g
      class={`${cardClasses(item, scene)}${isFaded ? ' faded' : ''}`}
      id={`card-${item.id}`}
      data-id={item.id}
      role="img"
      aria-label={description(card, scene)}
      transform={`translate(${box.x.toFixed(1)} ${box.y.toFixed(1)})`}
    >
      <rect class="box" width={width} height={height} rx={radius} />
      <CardText card={card} scene={scene} markedRow={markedRow} />
    </g>
  );
}

export function cardClasses(item: Card['item'], { tones }: Scene): string {
  const tone = item.rows[0]?.kind === 'type' ? tones.indexOf(item.rows[0].value) : -1;
  const kind = isEdge(item) ? `label ${item.asserted ? 'asserted' : 'unasserted'}` : `node ${item.kind}`;
  const isGroup = !isEdge(item) && item.kind === 'class' && item.name === undefined;
  return `${kind}${item.focused ? '' : ' neighbour'}${tone < 0 ? '' : ` tone-${tone}`}${isGroup ? ' unnamed' : ''}`;
}

/** What a screen reader and a tooltip say. */
export function description({ item }: Card, { cards }: Scene): string {
  if (!isEdge(item)) return item.label;
  const [source, target] = [item.source, item.target].map(id => cards.get(id)?.item.label);
  return `${source} ${item.label} ${target}${item.asserted ? '' : ', not asserted'}`;
}

/** Where the row `index` is drawn in its card. A folded one takes the place of the last line. */
export function rowBox({ item, lines, width }: Card, index: number): Box {
  const { head, line } = metricsOf(item);
  return { x: 1, y: head + 1 + Math.min(index, lines.length - 1) * line, width: width - 2, height: line };
}

function CardText({ card, scene, markedRow = -1 }: Omit<Props, 'box'>): VNode {
  const { item, title, aside, note, width, keyWidth, valueWidth } = card;
  const { padding, head, line, badge } = metricsOf(item);
  const hasBadge = !isEdge(item) && item.more;
  const baseline = (index: number): number => head + (index + 1) * line - 3;
  const lines = card.lines.map((own, index): [Line, number] => {
    const folded = index === card.lines.length - 1 && markedRow > index ? item.rows[markedRow] : undefined;
    return folded ? [lineOf(folded, keyWidth, valueWidth, scene.ruler), markedRow] : [own, index];
  });
  const isCentred = isEdge(item) && head > 0;
  const start = isCentred ? { x: width / 2, 'text-anchor': 'middle' } : { x: padding };
  return (
    <>
      <title>{description(card, scene)}</title>
      {lines.length > 0 && head > 0 && <path class="divider" d={`M0,${head}h${width}`} />}
      <text class="title" {...start} y={head / 2 + 4}>
        {title}
      </text>
      {aside && (
        <text class="count" x={width - padding - (hasBadge ? badge : 0)} y={head / 2 + 4} text-anchor="end">
          {aside}
        </text>
      )}
      {hasBadge && (
        <g class="badge" data-action="open" transform={`translate(${width - 12} ${head / 2})`}>
          <title>Open its neighbours</title>
          <circle r={7} />
          <path d="M-3.5,0h7M0,-3.5v7" />
        </g>
      )}
      {lines.map(([{ key, value, row }, index]) => (
        <g class={`entry ${row.kind}`} data-row={index} aria-current={index === markedRow || undefined}>
          <title>{`${row.key} ${row.value}`}</title>
          <rect {...rowBox(card, index)} />
          <text class="key" x={padding} y={baseline(Math.min(index, lines.length - 1))}>
            {key}
          </text>
          <text
            class={valueClass(row.value)}
            x={width - padding - valueWidth}
            y={baseline(Math.min(index, lines.length - 1))}
          >
            {value}
          </text>
        </g>
      ))}
      {note && (
        <text
          class="note"
          data-action={item.rows.length > 0 ? 'unfold' : undefined}
          {...start}
          y={baseline(lines.length) - (lines.length > 0 ? 0 : 2)}
        >
          {note}
        </text>
      )}
    </>
  );
}

function valueClass(value: string): string {
  return /^\[?"/.test(value) ? 'string' : /^\[?([+\-.\d]|true\b|false\b)/.test(value) ? 'number' : 'name';
}
