import type { ComponentChildren, VNode } from 'preact';
import { IN_EDITOR, post } from '../host';
import { counted } from './numbers';

interface Props {
  summary: string;
  /** The number of errors in the data. */
  errors?: number;
  failure?: string;
  /** Shown unless something is wrong. */
  legend?: ComponentChildren;
}

/** Its height is fixed, so that an error does not move the view above it. */
export function StatusBar({ summary, errors = 0, failure, legend }: Props): VNode {
  return (
    <footer class="status">
      <span class="summary" role="status">
        {summary}
      </span>
      {failure !== undefined ? (
        <span class="failure" role="alert" title={failure}>
          {failure}
        </span>
      ) : errors > 0 ? (
        <button
          class="errors"
          title={IN_EDITOR ? 'Show the problems' : undefined}
          disabled={!IN_EDITOR}
          onClick={() => post({ type: 'showProblems' })}
        >
          {counted(errors, 'error')}: using all that still parses
        </button>
      ) : (
        <span class="legend">{legend}</span>
      )}
    </footer>
  );
}
