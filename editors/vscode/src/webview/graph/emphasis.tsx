// Shows which card is pointed at, selected, found or at the cursor. It is drawn apart from the scene, so that a move
// of the mouse does not draw all of that again.

import type { VNode } from 'preact';
import { isEdge } from './cards';
import { padded } from './layout/geometry';
import type { Scene } from './useScene';

/** The card `id`, its edges, and the nodes at their ends. */
export function surroundings({ picture }: Scene, id?: string): Set<string> {
  if (id === undefined) return new Set();
  const hung = new Set(picture.attachments.filter(({ node }) => node === id).map(({ edge }) => edge));
  const edges = picture.edges.filter(edge => [edge.id, edge.source, edge.target].includes(id) || hung.has(edge.id));
  return new Set([id, ...edges.flatMap(edge => [edge.id, edge.source, edge.target])]);
}

export function LitEdges({ scene, ids }: { scene: Scene; ids: Set<string> }): VNode {
  return (
    <g>
      {[...ids].flatMap(id => {
        const [item, route] = [scene.cards.get(id)?.item, scene.layout.edges.get(id)];
        if (!item || !route || !isEdge(item)) return [];
        return (
          <g class={`lit${item.asserted ? '' : ' unasserted'}`} key={id}>
            <path class="line" d={route.line} />
            <path class="head" d={route.head} />
          </g>
        );
      })}
    </g>
  );
}

export function Rings({ scene, kind, ids }: { scene: Scene; kind: string; ids: (string | undefined)[] }): VNode {
  return (
    <g>
      {ids.flatMap(id => {
        const box = scene.layout.boxes.get(id ?? '');
        return box ? <rect class={`ring ${kind}`} key={id} data-around={id} {...padded(box, 2.5)} rx={6} /> : [];
      })}
    </g>
  );
}
