import type { VNode } from 'preact';
import { shortened, termParts } from './termParts';

// A literal can hold megabytes.
const LONGEST_SHOWN = 400;
const LONGEST_TOOLTIP = 1500;
/** This much of a string matters more than its datatype. */
const STRING_KEPT = 14;

/** A term on one line. What does not fit is in its tooltip. */
export function Term({ spelling }: { spelling: string }): VNode {
  return (
    <span class="term" title={shortened(spelling, LONGEST_TOOLTIP)}>
      {termParts(shortened(spelling, LONGEST_SHOWN)).map(({ kind, text }) => (
        <span class={kind} style={kind === 'string' ? { minWidth: `${Math.min(text.length, STRING_KEPT)}ch` } : {}}>
          {text}
        </span>
      ))}
    </span>
  );
}
