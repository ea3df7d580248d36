import type { GraphEdge, Picture } from '../../shared/graph';

const HUB_EDGES = 70;
const CROWD = 80;

export function isCrowded({ edges }: Picture): boolean {
  return edges.length > CROWD;
}

/** The number of edges at each node. */
export function degrees({ edges }: Picture): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { source, target } of edges) {
    for (const end of [source, target]) counts.set(end, (counts.get(end) ?? 0) + 1);
  }
  return counts;
}

/** Such edges are drawn faintly, or they would be all that one sees. */
export function isAtHub({ source, target }: GraphEdge, counts: Map<string, number>): boolean {
  return [source, target].some(end => (counts.get(end) ?? 0) > HUB_EDGES);
}
