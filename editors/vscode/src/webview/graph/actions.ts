// What can be done with a node or an edge. The same actions serve its buttons, its keys and a double click.

import type { GraphEdge, GraphNode } from '../../shared/graph';
import { isEdge } from './cards';
import type { Exploration } from './exploration';
import type { Scene } from './useScene';

export interface Action {
  kind: 'open' | 'close' | 'unfold' | 'isolate';
  label: string;
  key: string;
  run: () => void;
}

/** The first is what a double click does. */
export function actionsOf(id: string, scene: Scene, exploration: Exploration): Action[] {
  const card = scene.cards.get(id);
  if (!card) return [];
  const { item, lines } = card;
  const actions = scene.picture.overview
    ? goingDown(item, scene, exploration)
    : isEdge(item)
      ? []
      : ofNeighbours(item, scene, exploration);
  const { unfolded, change, goDown } = exploration;
  const isUnfolded = unfolded.includes(id);
  const isCut = lines.length < item.rows.length || lines.some(({ value, row }) => value !== row.value);
  if (isUnfolded || isCut) {
    const run = (): void => change({ unfolded: isUnfolded ? unfolded.filter(own => own !== id) : [...unfolded, id] });
    actions.push({ kind: 'unfold', label: isUnfolded ? 'Fewer rows' : 'All rows', key: 'R', run });
  }
  if (!isEdge(item) && item.name !== undefined && !scene.picture.overview) {
    const step = { label: item.label, name: item.name, scope: { scope: 'nodes' } } as const;
    actions.push({ kind: 'isolate', label: 'Isolate', key: 'I', run: () => goDown(step) });
  }
  return actions;
}

function ofNeighbours(
  { id, name, more }: GraphNode,
  { picture }: Scene,
  { opened, closed, change }: Exploration,
): Action[] {
  const opening = (run: () => void): Action => ({ kind: 'open', label: 'Open neighbours', key: 'O', run });
  const closing = (run: () => void): Action => ({ kind: 'close', label: 'Close neighbours', key: 'C', run });
  if (closed.includes(id)) return [opening(() => change({ closed: closed.filter(own => own !== id) }))];
  const actions = more && name !== undefined ? [opening(() => change({ opened: [...opened, name] }))] : [];
  if (name !== undefined && opened.includes(name)) {
    actions.push(closing(() => change({ opened: opened.filter(own => own !== name) })));
  } else if (picture.edges.some(({ source, target }) => source === id || target === id)) {
    actions.push(closing(() => change({ closed: [...closed, id] })));
  }
  return actions;
}

function goingDown(item: GraphNode | GraphEdge, { picture }: Scene, { goDown, change }: Exploration): Action[] {
  const node = isEdge(item) ? picture.nodes.find(({ id }) => id === item.source) : item;
  const action = (label: string, run: () => void): Action[] => [{ kind: 'open', label, key: 'O', run }];
  if (node?.kind === 'otherClasses') {
    const { offset = 0, size = 0, total = 0 } = picture.page ?? {};
    return action('Show these classes', () => change({ offset: offset + size < total ? offset + size : 0 }));
  }
  if (!node) return [];
  if (!isEdge(item))
    return action('Show members', () => goDown({ label: node.label, scope: { scope: 'members', class: node.name } }));
  const scope = { scope: 'members', class: node.name, predicates: item.predicates } as const;
  return action('Show these links', () =>
    goDown({ label: `${node.label} with ${item.rows.map(({ key }) => key).join(', ')}`, scope }),
  );
}
