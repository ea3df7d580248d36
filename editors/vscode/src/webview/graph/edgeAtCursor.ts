import type { GraphEdge, Position } from '../../shared/protocol';

/** The statement's innermost edge around the cursor, else the next one on the cursor's line, else the last one there. */
export function edgeAtCursor(edges: GraphEdge[], cursor: Position): GraphEdge | undefined {
  const onLine = edges
    .filter(({ focused, range }) => focused && range.start.line <= cursor.line && cursor.line <= range.end.line)
    .toSorted((a, b) => compare(a.range.start, b.range.start));
  const started = onLine.filter(({ range }) => compare(range.start, cursor) <= 0);
  return started.findLast(({ range }) => compare(cursor, range.end) <= 0) ?? onLine[started.length] ?? onLine.at(-1);
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
