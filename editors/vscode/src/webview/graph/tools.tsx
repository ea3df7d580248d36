import type { ComponentChildren, VNode } from 'preact';
import type { Action } from './actions';

interface Props {
  /** Of the selected node or edge. */
  actions: Action[];
  /** Called after one has run, since its button may be gone. */
  onDone: () => void;
  onZoom: (steps: number) => void;
  onFit: () => void;
  onTidy: () => void;
  onSave?: () => void;
  /** Shown while there are no actions. */
  children: ComponentChildren;
}

/** The strip under the canvas. It has its own room, so that no button covers a node. */
export function Tools({ actions, onDone, onZoom, onFit, onTidy, onSave, children }: Props): VNode {
  return (
    <div class="tools">
      <div class="context">
        {actions.length === 0 && children}
        {actions.map(({ label, key, run }) => (
          <button
            class="control"
            aria-keyshortcuts={key}
            title={`${label} (${key})`}
            onClick={() => {
              run();
              onDone();
            }}
          >
            {label}
          </button>
        ))}
      </div>
      <button class="control" aria-label="Zoom out" title="Zoom out (−)" onClick={() => onZoom(-1)}>
        −
      </button>
      <button class="control" aria-label="Zoom in" title="Zoom in (+)" onClick={() => onZoom(1)}>
        +
      </button>
      <button class="control" title="Show the whole graph (0)" onClick={onFit}>
        Fit
      </button>
      <button class="control" title="Lay the graph out afresh" onClick={onTidy}>
        Tidy
      </button>
      <button class="control" disabled={!onSave} onClick={onSave}>
        Save SVG
      </button>
    </div>
  );
}
