import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Predicate } from '../../shared/graph';
import { formatted } from '../common/numbers';
import { Term } from '../common/term';

interface Props {
  predicates: Predicate[];
  hidden: Predicate[];
  onHidden: (hidden: Predicate[]) => void;
}

/** Lists the picture's predicates, to hide some. One that is hidden stays listed, also where the picture lacks it. */
export function PredicateMenu({ predicates, hidden, onHidden }: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const isAmong = (some: Predicate[], { name }: Predicate): boolean => some.some(own => own.name === name);
  const absent = hidden.filter(own => !isAmong(predicates, own)).map(own => ({ ...own, count: 0 }));
  const toggle = (predicate: Predicate): void =>
    onHidden(
      isAmong(hidden, predicate) ? hidden.filter(({ name }) => name !== predicate.name) : [...hidden, predicate],
    );

  function closeByKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    setOpen(false);
    button.current?.focus();
  }

  return (
    <div
      class="menu"
      onKeyDown={closeByKey}
      onFocusOut={event => event.currentTarget.contains(event.relatedTarget as Node | null) || setOpen(false)}
    >
      <button
        ref={button}
        class={`control${hidden.length > 0 ? ' active' : ''}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        Predicates{hidden.length > 0 && ` (${hidden.length} hidden)`}
      </button>
      {isOpen && (
        <div class="popup" role="group" aria-label="Predicates to show" tabIndex={-1}>
          {[...predicates, ...absent].map(predicate => (
            <label key={predicate.name}>
              <input type="checkbox" checked={!isAmong(hidden, predicate)} onChange={() => toggle(predicate)} />
              <Term spelling={predicate.label} />
              <span class="tally">{predicate.count > 0 && formatted(predicate.count)}</span>
            </label>
          ))}
          {predicates.length + absent.length === 0 && <p class="aside">Nothing is drawn.</p>}
        </div>
      )}
    </div>
  );
}
