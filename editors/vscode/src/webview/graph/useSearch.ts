import { useMemo, useState } from 'preact/hooks';
import type { GraphNode, Match, Matches } from '../../shared/graph';
import { useSettled } from '../common/hooks';
import { useAnswer } from '../common/useAnswer';
import type { ViewProps } from '../common/viewProps';
import type { Scene } from './useScene';

const TYPING_PAUSE = 120;

export interface Search {
  text: string;
  setText: (text: string) => void;
  results?: Matches;
  /** The ids of the matches that are drawn. */
  found: string[];
  failure?: string;
}

export function useSearch({ source, live, freshness, iris }: ViewProps, scene?: Scene): Search {
  const [text, setText] = useState('');
  const asked = useSettled(text, TYPING_PAUSE);
  const params = { textDocument: { uri: source.uri }, scope: 'search', text: asked, iris } as const;
  const { latest, failure } = useAnswer(
    'turtle12/graph',
    live && asked.trim() ? { params, freshness, topic: asked } : undefined,
  );
  const isCurrent = latest?.params.scope === 'search' && latest.params.text === text;
  const results = isCurrent && 'matches' in latest.result ? latest.result : undefined;
  const found = useMemo(
    () =>
      scene?.picture.nodes.filter(node => results?.matches.some(match => isNodeOf(match, node))).map(({ id }) => id) ??
      [],
    [scene, results],
  );
  return { text, setText, results, found, failure: text ? failure?.message : undefined };
}

export function isNodeOf({ name, label }: Match, node: GraphNode): boolean {
  return name === undefined ? node.label === label : node.name === name;
}
