// Tells a newcomer what the lines and colours mean, and how much is shown.

import type { VNode } from 'preact';
import type { Picture } from '../../shared/graph';
import { counted, formatted } from '../common/numbers';
import type { Scene } from './useScene';

const STROKES = { asserted: 'asserted', unasserted: 'not asserted', attachment: 'stands for' };

export function StrokeLegend(): VNode {
  return (
    <>
      {Object.entries(STROKES).map(([kind, meaning]) => (
        <span>
          <span class={`stroke ${kind}`} /> {meaning}
        </span>
      ))}
    </>
  );
}

/** For when the cards are too small to show their types. */
export function TypeLegend({ scene: { tones, picture } }: { scene: Scene }): VNode {
  return (
    <ul class="types" aria-label="Colours">
      {tones.flatMap((type, tone) =>
        picture.nodes.some(({ rows }) => rows[0]?.value === type) ? <li class={`tone-${tone}`}>{type}</li> : [],
      )}
    </ul>
  );
}

export function summary({ overview, triples, nodes, edges, omitted }: Picture): string {
  if (overview) {
    return `${counted(triples, 'triple')} by class${omitted > 0 ? `, ${counted(omitted, 'rarer link')} left out` : ''}`;
  }
  const drawn = `${counted(nodes.length, 'node')}, ${counted(edges.length, 'edge')}`;
  return omitted > 0 ? `${drawn}, ${formatted(omitted)} more triples left out` : drawn;
}
