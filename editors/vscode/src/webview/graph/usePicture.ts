import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { GraphParams, Picture } from '../../shared/graph';
import { useAnswer } from '../common/useAnswer';

export interface Pictured {
  picture?: Picture;
  /** Changes when the user turns to something else, and not when the text is edited. */
  topic: string;
  isPending: boolean;
  failure?: string;
}

/** Asks for the picture of `params`. `onOtherStatement` is called when a move of the cursor has changed it. */
export function usePicture(params: GraphParams | undefined, freshness: string, onOtherStatement: () => void): Pictured {
  const { latest, failure, pending } = useAnswer(
    'turtle12/graph',
    params && { params, freshness, topic: choiceOf(params) },
  );
  const last = useRef({ version: -1, choice: '', focus: '', moves: 0 });
  const shown = useMemo(() => {
    if (!latest || !('nodes' in latest.result)) return { topic: '', moves: 0 };
    const [picture, choice, before] = [latest.result, choiceOf(latest.params), last.current];
    const focus = [...picture.nodes, ...picture.edges]
      .filter(({ focused }) => focused)
      .map(({ id, rows }) => id + rows.length)
      .join();
    const hasMoved = picture.version === before.version && choice === before.choice && focus !== before.focus;
    const moves = before.moves + Number(hasMoved);
    last.current = { version: picture.version, choice, focus, moves };
    return { picture, moves, topic: `${moves} ${picture.overview} ${choice}` };
  }, [latest]);

  const notify = useRef(onOtherStatement);
  useLayoutEffect(() => {
    notify.current = onOtherStatement;
  });
  useLayoutEffect(() => notify.current(), [shown.moves]);
  return { picture: shown.picture, topic: shown.topic, isPending: pending, failure: failure?.message };
}

/** The parameters without those that typing changes. */
function choiceOf(params: GraphParams): string {
  return JSON.stringify({ ...params, position: undefined, range: undefined });
}
