import type { Triple } from '../../shared/protocol';
import { isAboutUnasserted } from './tripleRow';

/** In characters. `graph` is zero until a row has one. */
export type Widths = Record<'subject' | 'predicate' | 'object' | 'graph', number>;

export const NARROWEST: Widths = { subject: 10, predicate: 10, object: 10, graph: 0 };
const GAPS = 8;
const UNASSERTED_TAG = 12;

/** Columns only grow, so that they hold still while the user types and scrolls. */
export function widened(widths: Widths, triples: Triple[]): Widths {
  const longest = (column: keyof Widths, extra?: (triple: Triple) => number): number =>
    Math.max(widths[column], ...triples.map(triple => (triple[column]?.length ?? 0) + (extra?.(triple) ?? 0)));
  return {
    subject: longest('subject'),
    predicate: longest('predicate'),
    object: longest('object', triple => (isAboutUnasserted(triple) ? UNASSERTED_TAG : 0)),
    graph: longest('graph'),
  };
}

/** When the room runs short, subjects and predicates are cut to their share, and objects get the rest. */
export function gridColumns({ subject, predicate, object, graph }: Widths): string {
  const spare = `100% - ${subject + predicate + object + graph + GAPS}ch`;
  const track = (width: number, share: number): string =>
    `minmax(0, min(${width + 1}ch, max(${share}%, ${spare} + ${width}ch)))`;
  const tracks = [track(subject, 24), track(predicate, 30), `minmax(0, ${object + 1}ch)`];
  if (graph > 0) tracks.push(track(Math.max(graph, NARROWEST.object), 18));
  return `var(--role-width) ${tracks.join(' ')}`;
}
