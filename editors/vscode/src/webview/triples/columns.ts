import type { Triple } from '../../shared/protocol';
import { isAboutUnasserted } from './tripleRow';

/** In characters. `graph` is zero until a row has one. */
export type Widths = Record<'subject' | 'predicate' | 'object' | 'graph', number>;

export const NARROWEST: Widths = { subject: 10, predicate: 10, object: 10, graph: 0 };
const WIDEST = 120;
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

/** The grid shares out the room equally, up to each column's width. */
export function gridColumns({ subject, predicate, object, graph }: Widths): string {
  const track = (width: number): string => `minmax(0, ${Math.min(Math.max(width, 6), WIDEST) + 1}ch)`;
  const last = graph > 0 ? `${track(object)} ${track(graph)}` : track(object);
  return `var(--role-width) ${track(subject)} ${track(predicate)} ${last}`;
}
