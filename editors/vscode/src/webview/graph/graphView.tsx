import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Neighbourhood } from '../../shared/protocol';
import { useSize } from '../common/hooks';
import { Notice } from '../common/notice';
import { clamp, counted, formatted } from '../common/numbers';
import { LINK_CONTAINER } from '../common/sourceLinks';
import { StatusBar } from '../common/statusBar';
import { useAnswer } from '../common/useAnswer';
import type { ViewProps } from '../common/viewProps';
import { Drawing } from './drawing';
import { edgeAtCursor } from './edgeAtCursor';
import { framing, wholeScale } from './framing';
import { layOut } from './layout';
import { boxSizes } from './sizes';

const ZOOM_STEP = 1.2;

export function GraphView({ source, live, freshness, iris, errors }: ViewProps & { errors?: number }): VNode {
  const params = { textDocument: { uri: source.uri }, position: source.cursor, iris };
  const { latest, failure } = useAnswer('turtle12/neighbourhood', live ? { params, freshness, topic: '' } : undefined);
  const neighbourhood = latest?.result;
  const layout = useMemo(() => neighbourhood && layOut(neighbourhood, boxSizes()), [neighbourhood]);
  const current = latest && edgeAtCursor(latest.result.edges, latest.params.position);

  const canvas = useRef<HTMLDivElement>(null);
  const size = useSize(canvas);
  // A zoom, like a scroll, lasts until the cursor reaches another subject.
  const subject = neighbourhood?.nodes.find(node => node.focused)?.label;
  const [chosen, setChosen] = useState<{ scale: number; subject?: string }>();
  const chosenScale = chosen?.subject === subject ? chosen?.scale : undefined;
  const { scale, left, top } = framing(layout, size, { chosenScale, current });
  const setScale = (wanted: number): void => setChosen({ scale: clamp(wanted, 0.1, 3), subject });
  const zoom = (factor: number): void => setScale(scale * factor);
  useLayoutEffect(() => canvas.current?.scrollTo(left, top), [left, top, subject, size]);

  function zoomByWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(ZOOM_STEP ** (-event.deltaY / 100));
  }

  return (
    <>
      <div class="body">
        <div ref={canvas} class="canvas" role="group" aria-label="Graph" onWheel={zoomByWheel} {...LINK_CONTAINER}>
          {layout && <Drawing uri={source.uri} layout={layout} scale={scale} current={current} />}
        </div>
        {layout?.nodes.length === 0 ? (
          <Notice>Put the cursor in a statement to see it with its neighbours.</Notice>
        ) : (
          <div class="zoom" role="group" aria-label="Zoom">
            <button class="control" aria-label="Zoom out" title="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)}>
              −
            </button>
            <button
              class="control"
              title="Show the whole graph"
              onClick={() => layout && setScale(wholeScale(layout, size))}
            >
              Fit
            </button>
            <button class="control" aria-label="Zoom in" title="Zoom in" onClick={() => zoom(ZOOM_STEP)}>
              +
            </button>
          </div>
        )}
      </div>
      <StatusBar
        summary={neighbourhood ? summary(neighbourhood) : 'Reading…'}
        errors={errors}
        failure={failure?.message}
        legend={Object.entries({ asserted: 'asserted', unasserted: 'not asserted', attachment: 'stands for' }).map(
          ([kind, meaning]) => (
            <span>
              <span class={`stroke ${kind}`} /> {meaning}
            </span>
          ),
        )}
      />
    </>
  );
}

function summary({ edges, omitted }: Neighbourhood): string {
  return `${counted(edges.length, 'edge')}${omitted > 0 ? `, ${formatted(omitted)} more left out` : ''}`;
}
