// What the user has chosen to look at, and the request that follows from it.

import { useEffect, useState } from 'preact/hooks';
import type { GraphScope } from '../../shared/graph';
import type { Source } from '../../shared/messages';
import type { Position } from '../../shared/protocol';
import { useSaved } from '../common/hooks';
import { compare } from './atCursor';

export const SCOPES = { statement: 'Statement', selection: 'Selection', file: 'File', classes: 'Classes' };
export type ScopeName = keyof typeof SCOPES;

/** A step down from the scope, such as the members of a class. */
export interface Step {
  label: string;
  scope: GraphScope;
  /** The name that is shown with its neighbours. */
  name?: string;
}

/** What was done to the picture that is shown. Going to another one forgets it. */
interface Changes {
  /** Names. Each repeat opens some more. */
  opened: string[];
  /** Ids. */
  closed: string[];
  unfolded: string[];
  /** Of the page of classes or members. */
  offset?: number;
}

const UNCHANGED: Changes = { opened: [], closed: [], unfolded: [] };

export interface Exploration extends Changes {
  scopeName: ScopeName;
  trail: Step[];
  /** Absent if the scope is the selection, and there is none. */
  scope?: GraphScope;
  chooseScope: (name: ScopeName) => void;
  goDown: (step: Step) => void;
  /** Keeps the first `steps` of the trail. */
  goUp: (steps: number) => void;
  change: (changes: Partial<Changes>) => void;
  /** Says that the page is moving the editor's cursor, which then does not change the scope. */
  willMoveCursor: (to: Position) => void;
}

export function useExploration(source: Source): Exploration {
  const [scopeName, setScopeName] = useSaved<ScopeName>('graphScope', 'file');
  const [trail, setTrail] = useState<(Step & { left: Changes })[]>([]);
  const [changes, setChanges] = useState(UNCHANGED);
  const [held, setHeld] = useState<{ source: Source; cursors: Position[] }>();
  const isHeld = held?.source.version === source.version && held.cursors.some(own => compare(own, source.cursor) === 0);
  const followed = isHeld ? held.source : source;
  const hasLeft = held !== undefined && !isHeld && compare(held.source.cursor, source.cursor) !== 0;
  useEffect(() => {
    if (hasLeft) setHeld(undefined);
  }, [hasLeft]);

  const scope = trail.at(-1)?.scope ?? scopeOf(scopeName, followed);
  const { offset } = changes;
  return {
    ...changes,
    scopeName,
    trail,
    scope:
      offset === undefined ? scope : scope?.scope === 'members' ? { ...scope, offset } : { scope: 'classes', offset },
    chooseScope(name) {
      setScopeName(name);
      setTrail([]);
      setChanges(UNCHANGED);
      setHeld(undefined);
    },
    goDown(step) {
      // One such name takes the place of the last.
      const replaced = step.scope.scope === 'nodes' && scope?.scope === 'nodes' ? trail.at(-1) : undefined;
      setTrail([...trail.filter(own => own !== replaced), { ...step, left: replaced?.left ?? changes }]);
      setChanges(UNCHANGED);
    },
    goUp(steps) {
      setChanges(trail[steps]?.left ?? changes);
      setTrail(trail.slice(0, steps));
    },
    change: some => setChanges(old => ({ ...old, ...some })),
    willMoveCursor(to) {
      // The editor's cursor is still at the last click for a moment.
      setHeld({ source: followed, cursors: isHeld ? [source.cursor, to] : [to] });
    },
  };
}

function scopeOf(name: ScopeName, { cursor, selection }: Source): GraphScope | undefined {
  if (name === 'statement') return { scope: name, position: cursor };
  return name === 'selection' ? selection && { scope: name, range: selection } : { scope: name };
}
