import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Neighbourhood } from '../../shared/protocol';
import { useSize, type Size } from '../common/hooks';
import { Notice } from '../common/notice';
import { clamp, counted, formatted } from '../common/numbers';
import { LINK_CONTAINER } from '../common/sourceLinks';
import { StatusBar } from '../common/statusBar';
import { useAnswer } from '../common/useAnswer';
import type { ViewProps } from '../common/viewProps';
import { Drawing } from './drawing';
import { layOut, type Layout } from './layout';
import { boxSizes } from './sizes';

/** A graph that needs less than this is scrolled, since its text could not be read. */
const SMALLEST_FIT = 0.75;
const LARGEST_FIT = 1.15;
const ZOOM_STEP = 1.2;
const SCROLL_BAR = 16;

export function GraphView({ source, live, freshness, iris, errors }: ViewProps & { errors?: number }): VNode {
  const params = { textDocument: { uri: source.uri }, position: source.cursor, iris };
  const { latest, failure } = useAnswer('turtle12/neighbourhood', live ? { params, freshness, topic: '' } : undefined);
  const neighbourhood = latest?.result;
  const layout = useMemo(() => neighbourhood && layOut(neighbourhood, boxSizes()), [neighbourhood]);

  const canvas = useRef<HTMLDivElement>(null);
  const size = useSize(canvas);
  const [chosenScale, setChosenScale] = useState<number>();
  const scale = chosenScale ?? (layout ? fittingScale(layout, size) : 1);
  const zoom = (factor: number): void => setChosenScale(clamp(scale * factor, 0.2, 3));

  const subject = neighbourhood?.nodes.find(node => node.focused)?.label;
  useLayoutEffect(() => {
    canvas.current?.querySelector('.node.focused')?.scrollIntoView({ block: 'center', inline: 'start' });
  }, [subject, size.height]);

  function zoomByWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(ZOOM_STEP ** (-event.deltaY / 100));
  }

  return (
    <>
      <div class="body">
        <div ref={canvas} class="canvas" role="group" aria-label="Graph" onWheel={zoomByWheel} {...LINK_CONTAINER}>
          {layout && <Drawing uri={source.uri} layout={layout} scale={scale} />}
        </div>
        {layout?.nodes.length === 0 ? (
          <Notice>Put the cursor in a statement to see it with its neighbours.</Notice>
        ) : (
          <div class="zoom" role="group" aria-label="Zoom">
            <button class="control" aria-label="Zoom out" title="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)}>
              −
            </button>
            <button class="control" title="Fit to the view" onClick={() => setChosenScale(undefined)}>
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

function fittingScale(layout: Layout, view: Size): number {
  const byWidth = (view.width - SCROLL_BAR) / layout.width;
  const byHeight = (view.height - SCROLL_BAR) / layout.height;
  // Shrinking a graph that must scroll down anyway gains nothing.
  const wanted = byHeight < SMALLEST_FIT ? Math.min(byWidth, 1) : Math.min(byWidth, byHeight);
  return clamp(wanted, SMALLEST_FIT, LARGEST_FIT);
}

function summary({ edges, omitted }: Neighbourhood): string {
  return `${counted(edges.length, 'edge')}${omitted > 0 ? `, ${formatted(omitted)} more left out` : ''}`;
}
