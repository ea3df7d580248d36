import type { VNode } from 'preact';
import type { Picture } from '../../shared/graph';
import { formatted } from '../common/numbers';
import { SCOPES, type Exploration } from './exploration';

/** Leads back up from a class or a search, and through the pages of classes or members. */
export function Trail({ exploration, picture }: { exploration: Exploration; picture?: Picture }): VNode | null {
  const { scopeName, trail, goUp, change } = exploration;
  const { offset = 0, size = 0, total = 0 } = picture?.page ?? {};
  if (trail.length === 0 && total <= size) return null;
  const labels = trail.length > 0 ? [SCOPES[scopeName], ...trail.map(({ label }) => label)] : [];
  const turnTo = (first: number): void => change({ offset: Math.max(first, 0), opened: [], closed: [] });
  return (
    <nav class="bar trail" aria-label="Place in the graph">
      <ol>
        {labels.map((label, steps) => (
          <li>
            {steps === trail.length ? (
              <span aria-current="location">{label}</span>
            ) : (
              <button class="link" onClick={() => goUp(steps)}>
                {label}
              </button>
            )}
          </li>
        ))}
      </ol>
      {total > size && (
        <>
          <span>
            {picture?.overview ? 'Classes' : 'Members'} {formatted(offset + 1)}–
            {formatted(Math.min(offset + size, total))} of {formatted(total)}
          </span>
          <button
            class="control"
            aria-label="Previous page"
            disabled={offset === 0}
            onClick={() => turnTo(offset - size)}
          >
            ‹
          </button>
          <button
            class="control"
            aria-label="Next page"
            disabled={offset + size >= total}
            onClick={() => turnTo(offset + size)}
          >
            ›
          </button>
        </>
      )}
    </nav>
  );
}
