import type { VNode } from 'preact';
import type { Triple } from '../../shared/protocol';
import { Term } from '../common/term';

interface Props {
  triple: Triple;
  index: number;
  repeatsSubject: boolean;
  /** The keyboard is on this row. */
  active: boolean;
  withGraph: boolean;
  onChoose: () => void;
  onPoint: () => void;
}

export function TripleRow({ triple, index, repeatsSubject, active, withGraph, onChoose, onPoint }: Props): VNode {
  return (
    <div
      role="row"
      id={rowId(index)}
      class={`row ${triple.role}${active ? ' active' : ''}`}
      aria-rowindex={index + 2}
      aria-current={triple.focused}
      onClick={onChoose}
      onMouseEnter={onPoint}
    >
      <span role="gridcell" class="role">
        <RoleMark role={triple.role} />
      </span>
      <span role="gridcell" class={repeatsSubject ? 'subject repeated' : 'subject'}>
        <Term spelling={triple.subject} />
      </span>
      <span role="gridcell" class="predicate">
        <Term spelling={triple.predicate} />
      </span>
      <span role="gridcell" class="object">
        <Term spelling={triple.object} />
        {isAboutUnasserted(triple) && (
          <span class="tag" title="The document talks about this triple, but does not state it">
            not asserted
          </span>
        )}
      </span>
      {withGraph && (
        <span role="gridcell" class="graph">
          {triple.graph ? <Term spelling={triple.graph} /> : <span class="aside">default</span>}
        </span>
      )}
    </div>
  );
}

export function RoleMark({ role }: { role: Triple['role'] }): VNode {
  const meaning =
    role === 'asserted' ? 'Stated in the document' : 'Ties a reifier to its triple, or spells out a triple term';
  return <span class={`mark ${role}`} role="img" aria-label={role} title={meaning} />;
}

export function rowId(index: number): string {
  return `triple-${index}`;
}

export function isAboutUnasserted(triple: Triple): boolean {
  return triple.role === 'reifying' && triple.reifiesAsserted === false;
}
