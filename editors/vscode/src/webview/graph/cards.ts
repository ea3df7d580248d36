// A card is the box of a node or of an edge's label, with the text that fits into it.

import type { GraphEdge, GraphNode, Picture, Row } from '../../shared/graph';
import { counted, formatted } from '../common/numbers';
import type { Size } from './layout/geometry';
import { fitted, type Ruler } from './ruler';

const NODE = { padding: 8, head: 22, line: 15, foot: 4, badge: 18 };
const LABEL = { padding: 5, head: 16, line: 14, foot: 2, badge: 0 };
/** An edge between classes has only rows: its predicates, with their counts. */
const TALLY = { ...LABEL, head: 0 };
const COLUMN_GAP = 8;
/** Stands for a triple term, whose parts are drawn as the edge that it hangs on. */
const TRIPLE_TERM = '<<( … )>>';
/** A picture has about this many rows, unless each node is down to its fewest. */
const ROWS_IN_ALL = 60;
const ROWS_OF_A_NEIGHBOUR = 4;

export interface Card extends Size {
  item: GraphNode | GraphEdge;
  title: string;
  /** A count, after the title. */
  aside: string;
  lines: Line[];
  /** A last line that is not a row. */
  note: string;
  keyWidth: number;
  valueWidth: number;
}

export interface Line {
  key: string;
  value: string;
  row: Row;
}

/** How much a card shows. It is chosen when a picture opens, so that typing does not change every card at once. */
export interface Detail {
  rows: number;
  widestKey: number;
  widestValue: number;
}

export function isEdge(item: GraphNode | GraphEdge): item is GraphEdge {
  return 'source' in item;
}

export function metricsOf(item: GraphNode | GraphEdge): typeof NODE {
  return isEdge(item) ? (item.predicates ? TALLY : LABEL) : NODE;
}

export function detailFor({ nodes, overview }: Picture): Detail {
  const shown = (most: number): number => nodes.reduce((sum, { rows }) => sum + Math.min(rows.length, most), 0);
  const rows =
    nodes.length > 40 || (overview && nodes.length > 4)
      ? 3
      : ([40, 12, 6].find(most => shown(most) <= ROWS_IN_ALL) ?? 3);
  return nodes.length <= 6 ? { rows, widestKey: 190, widestValue: 300 } : { rows, widestKey: 130, widestValue: 170 };
}

/** By id. The cards in `unfolded` show all their rows. */
export function cardsOf(picture: Picture, detail: Detail, unfolded: string[], ruler: Ruler): Map<string, Card> {
  const hanging = new Set(picture.attachments.map(({ node }) => node));
  const cards = new Map<string, Card>();
  for (const item of [...picture.nodes, ...picture.edges]) {
    const most = item.focused ? detail.rows : Math.min(detail.rows, ROWS_OF_A_NEIGHBOUR);
    const own = unfolded.includes(item.id)
      ? { rows: Infinity, widestKey: 240, widestValue: 480 }
      : { ...detail, rows: most };
    const isTerm = !isEdge(item) && item.kind === 'triple' && hanging.has(item.id);
    cards.set(item.id, cardOf(item, isTerm ? TRIPLE_TERM : item.label, own, ruler));
  }
  return cards;
}

export function lineOf(row: Row, widestKey: number, widestValue: number, ruler: Ruler): Line {
  return {
    row,
    key: fitted(row.key, widestKey, 'plain', ruler),
    value: fitted(row.value, widestValue, 'plain', ruler),
  };
}

function cardOf(item: GraphNode | GraphEdge, label: string, detail: Detail, ruler: Ruler): Card {
  const [metrics, font] = [metricsOf(item), isEdge(item) ? 'plain' : 'title'] as const;
  const title = metrics.head > 0 ? fitted(label, detail.widestValue + 50, font, ruler) : '';
  const aside = item.count === undefined || !title ? '' : formatted(item.count);
  // A line that says "1 more" would take the room of that row.
  const kept = item.rows.length > detail.rows + 1 ? item.rows.slice(0, detail.rows) : item.rows;
  const areCounts = isEdge(item) ? item.predicates : item.kind === 'class' || item.kind === 'otherClasses';
  const rows = areCounts ? kept.map(row => ({ ...row, value: formatted(Number(row.value)) })) : kept;
  const lines = rows.map(row => lineOf(row, detail.widestKey, detail.widestValue, ruler));
  const folded = item.rows.length - rows.length;
  const note = isEdge(item) && !item.asserted ? 'not asserted' : folded > 0 ? counted(folded, 'more row') : '';

  const widest = (part: 'key' | 'value'): number =>
    lines.reduce((most, line) => Math.max(most, ruler.width(line[part], 'plain')), 0);
  const keyWidth = widest('key');
  const badge = !isEdge(item) && item.more ? metrics.badge : 0;
  const head = ruler.width(title, font) + (aside ? COLUMN_GAP + ruler.width(aside, 'plain') : 0) + badge;
  const inner = Math.max(
    head,
    lines.length > 0 ? keyWidth + COLUMN_GAP + widest('value') : 0,
    ruler.width(note, 'plain'),
  );
  const body = lines.length + (note ? 1 : 0);
  return {
    item,
    title,
    aside,
    lines,
    note,
    keyWidth,
    valueWidth: inner - keyWidth - COLUMN_GAP,
    width: inner + 2 * metrics.padding,
    height: metrics.head + body * metrics.line + (body > 0 ? metrics.foot : 0),
  };
}
