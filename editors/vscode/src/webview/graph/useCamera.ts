// Pans and zooms the canvas, with d3-zoom for the mouse, the wheel and touch.

import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../common/numbers';
import { centre, fittingScale, holds, overlaps, padded, type Box, type Size } from './layout/geometry';
import type { Layout } from './layout/model';

const SCALES: [number, number] = [0.005, 4];
const LARGEST_FIT = 1.25;
const MARGIN = 14;

export interface Camera {
  /** Shows the whole picture, and goes on doing so through changes of the panel's size. */
  fit: () => void;
  zoomBy: (factor: number) => void;
  panBy: (x: number, y: number) => void;
  /** Moves as little as it takes to show `box`. */
  reveal: (box: Box) => void;
  /** Puts `box` in the middle, large enough to read. */
  visit: (box: Box) => void;
}

/** The part of the picture that is in the panel. */
export function visibleBox({ x, y, k }: ZoomTransform, { width, height }: Size): Box {
  return { x: -x / k, y: -y / k, width: width / k, height: height / k };
}

/**
 * A layout that was made afresh is fitted, and is not worth drawing until `isReady`. One that follows an edit leaves
 * the view alone.
 */
export function useCamera(
  canvas: RefObject<HTMLElement | null>,
  panel: Size,
  layout?: Layout,
): { view: ZoomTransform; camera: Camera; isReady: boolean } {
  const [view, setView] = useState(zoomIdentity);
  const [fittedGeneration, setFittedGeneration] = useState<number>();
  const [behaviour] = useState(() => zoom<HTMLElement, unknown>().scaleExtent(SCALES).clickDistance(4));
  const state = useRef({ panel, layout, isFitted: true });
  useLayoutEffect(() => {
    Object.assign(state.current, { panel, layout });
  });
  useLayoutEffect(() => {
    if (!canvas.current) return;
    behaviour.on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
      state.current.isFitted = false;
      setView(transform);
    });
    // A double click opens a node.
    select(canvas.current).call(behaviour).on('dblclick.zoom', null);
  }, [canvas, behaviour]);

  const camera = useMemo((): Camera => {
    const now = (): ZoomTransform => (canvas.current ? zoomTransform(canvas.current) : zoomIdentity);
    const show = (box: Box, wanted: number): void => {
      const [{ x, y }, { width, height }, k] = [centre(box), state.current.panel, clamp(wanted, ...SCALES)];
      const transform = zoomIdentity.translate(width / 2 - k * x, height / 2 - k * y).scale(k);
      if (canvas.current) behaviour.transform(select(canvas.current), transform);
    };
    const visible = (): Box => visibleBox(now(), state.current.panel);
    const fit = (): void => {
      const { panel, layout } = state.current;
      if (!layout || panel.width === 0) return;
      const room = { width: panel.width - 2 * MARGIN, height: panel.height - 2 * MARGIN };
      show(layout.extent, Math.min(fittingScale(layout.extent, room), LARGEST_FIT));
      state.current.isFitted = true;
    };
    return {
      fit,
      zoomBy: factor => show(visible(), now().k * factor),
      panBy: (x, y) => show({ ...visible(), x: visible().x + x / now().k, y: visible().y + y / now().k }, now().k),
      visit: box => show(box, Math.max(now().k, 1)),
      reveal(box) {
        const [view, wanted] = [visible(), padded(box, MARGIN / now().k)];
        if (holds(view, box)) return;
        if (state.current.isFitted) return fit();
        const x = Math.min(Math.max(view.x, wanted.x + wanted.width - view.width), wanted.x);
        const y = Math.min(Math.max(view.y, wanted.y + wanted.height - view.height), wanted.y);
        show({ ...view, x, y }, now().k);
      },
    };
  }, [canvas, behaviour]);

  useLayoutEffect(() => {
    camera.fit();
    setFittedGeneration(layout?.generation);
  }, [camera, layout?.generation]);
  useLayoutEffect(() => {
    if (state.current.isFitted) camera.fit();
  }, [camera, panel.width, panel.height]);
  // A fitted view gives way only if an edit has put something wholly out of sight.
  useLayoutEffect(() => {
    if (!canvas.current || !layout || !state.current.isFitted) return;
    const visible = visibleBox(zoomTransform(canvas.current), state.current.panel);
    if ([...layout.boxes.values()].some(box => !overlaps(box, visible))) camera.fit();
  }, [canvas, camera, layout]);
  return { view, camera, isReady: fittedGeneration === layout?.generation };
}
