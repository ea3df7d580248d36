import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { shortened, termParts } from './termParts';

// A literal can hold megabytes.
const LONGEST_SHOWN = 400;
const LONGEST_TOOLTIP = 1500;
/** This much of a string matters more than its datatype. */
const STRING_KEPT = 14;

/** A term on one line. What does not fit is in its tooltip. The label keeps a screen reader from splitting it. */
export function Term({ spelling }: { spelling: string }): VNode {
  // Every key draws the view again, and changes few of its terms.
  return useMemo(() => drawn(spelling), [spelling]);
}

function drawn(spelling: string): VNode {
  const shown = shortened(spelling, LONGEST_SHOWN);
  return (
    <span class="term" role="group" aria-label={shown} title={shortened(spelling, LONGEST_TOOLTIP)}>
      {termParts(shown).map(({ kind, text }) => (
        <span class={kind} style={kind === 'string' ? { minWidth: `${Math.min(text.length, STRING_KEPT)}ch` } : {}}>
          {text}
        </span>
      ))}
    </span>
  );
}
