// Searches the whole file for nodes, whether they are drawn or not.

import type { RefObject, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Match, Matches } from '../../shared/graph';
import { clamp } from '../common/numbers';
import { Term } from '../common/term';

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

interface Props {
  input: RefObject<HTMLInputElement | null>;
  text: string;
  onText: (text: string) => void;
  /** Absent until the answer for `text` has come. */
  results?: Matches;
  onChoose: (match: Match) => void;
}

export function SearchBox({ input, text, onText, results, onChoose }: Props): VNode {
  const [hasFocus, setFocus] = useState(false);
  const [active, setActive] = useState(0);
  const isOpen = hasFocus && results !== undefined;

  function press(event: KeyboardEvent): void {
    const [step, match] = [STEPS[event.key], results?.matches[active]];
    if (step && results) {
      const next = clamp(active + step, 0, results.matches.length - 1);
      setActive(next);
      document.getElementById(`match-${next}`)?.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Enter' && match) onChoose(match);
    else if (event.key === 'Escape') onText('');
    else return;
    event.preventDefault();
  }

  return (
    <div class="search">
      <input
        ref={input}
        role="combobox"
        aria-label="Search the graph"
        aria-expanded={isOpen}
        aria-controls="matches"
        aria-activedescendant={isOpen ? `match-${active}` : undefined}
        placeholder="Search"
        spellcheck={false}
        value={text}
        onInput={event => {
          onText(event.currentTarget.value);
          setActive(0);
        }}
        onKeyDown={press}
        onFocus={() => setFocus(true)}
        onBlur={() => setFocus(false)}
      />
      {isOpen && (
        <div class="popup" id="matches" role="listbox" onMouseDown={event => event.preventDefault()}>
          {results.matches.map((match, index) => (
            <div id={`match-${index}`} role="option" aria-selected={index === active} onClick={() => onChoose(match)}>
              <Term spelling={match.label} />
              {match.value !== undefined && <Term spelling={match.value} />}
            </div>
          ))}
          {results.matches.length === 0 && <p class="aside">No node matches.</p>}
          {results.truncated && <p class="aside">More match. Type more to find them.</p>}
        </div>
      )}
    </div>
  );
}
