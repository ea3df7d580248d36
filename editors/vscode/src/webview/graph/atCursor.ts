import type { Picture } from '../../shared/graph';
import type { Position, Range } from '../../shared/protocol';

/** A node or an edge, or one of its rows. */
export interface Mark {
  id: string;
  row?: number;
}

/** The innermost row, edge or node around the cursor, else the next one on the cursor's line, else the last one there. */
export function atCursor({ nodes, edges }: Picture, cursor: Position): Mark | undefined {
  const places: (Mark & { range: Range; isNode?: boolean })[] = [];
  const isOnLine = ({ start, end }: Range): boolean => start.line <= cursor.line && cursor.line <= end.line;
  for (const item of [...nodes, ...edges]) {
    const { id, range, rows } = item;
    if (isOnLine(range)) places.push({ id, range, isNode: 'kind' in item });
    rows.forEach(({ range }, row) => isOnLine(range) && places.push({ id, row, range }));
  }
  // A triple's range ends with its object, and the triple is what the cursor is in.
  const isObject = (place: (typeof places)[number]): boolean =>
    edges.some(({ target, range }) => target === place.id && compare(range.end, place.range.end) === 0);
  const sorted = places
    .filter(place => !place.isNode || !isObject(place))
    .sort((a, b) => compare(a.range.start, b.range.start));
  const started = sorted.filter(({ range }) => compare(range.start, cursor) <= 0);
  const found =
    started.findLast(({ range }) => compare(cursor, range.end) <= 0) ?? sorted[started.length] ?? sorted.at(-1);
  return found && { id: found.id, row: found.row };
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
