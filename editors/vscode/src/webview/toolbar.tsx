import type { VNode } from 'preact';
import { REIFICATION_MODES, type Reification } from '../shared/protocol';

const TABS = ['Triples', 'Graph', 'Query'] as const;
export type Tab = (typeof TABS)[number];

const MODE_LABELS: Record<Reification, string> = {
  rdf12: 'RDF 1.2',
  classic: 'Classic',
  occurrence: 'Occurrence',
  basic: 'Basic',
};
const TAB_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

interface Props {
  tab: Tab;
  onTab: (tab: Tab) => void;
  reification: Reification;
  onReification: (mode: Reification) => void;
  fullIris: boolean;
  onFullIris: (full: boolean) => void;
}

/** A control is left out of the views that it does not affect. */
export function Toolbar({ tab, onTab, reification, onReification, fullIris, onFullIris }: Props): VNode {
  function stepTab(event: KeyboardEvent): void {
    const step = TAB_STEPS[event.key];
    const next = step && TABS.at((TABS.indexOf(tab) + step) % TABS.length);
    if (!next) return;
    onTab(next);
    document.getElementById(`tab-${next}`)?.focus();
  }

  return (
    <header class="toolbar">
      <div class="tabs" role="tablist" aria-label="View" onKeyDown={stepTab}>
        {TABS.map(name => (
          <button
            role="tab"
            id={`tab-${name}`}
            aria-controls={`view-${name}`}
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => onTab(name)}
          >
            {name}
          </button>
        ))}
      </div>
      {tab !== 'Graph' && (
        <label class="mode" title="What reifiers and triple terms expand to">
          <span>Reification</span>
          <select
            aria-label="Reification"
            value={reification}
            onChange={event => onReification(event.currentTarget.value as Reification)}
          >
            {REIFICATION_MODES.map(mode => (
              <option value={mode}>{MODE_LABELS[mode]}</option>
            ))}
          </select>
        </label>
      )}
      {tab !== 'Query' && (
        <button class="control" aria-pressed={fullIris} onClick={() => onFullIris(!fullIris)}>
          Full IRIs
        </button>
      )}
    </header>
  );
}
