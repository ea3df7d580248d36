import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { clampedTop, pixelsPerRow, topShowing, type Geometry } from './geometry';

export interface Scroll {
  top: number;
  show: (first: number, last: number) => void;
  /** For the element's scroll event. Returns whether it was the user who scrolled. */
  readElement: () => boolean;
}

/** Keeps the position in rows. It is remembered while the list is too short for it, as when a slip hides rows. */
export function useScroll(element: RefObject<HTMLElement | null>, geometry: Geometry): Scroll {
  const [wanted, setWanted] = useState(0);
  const top = clampedTop(geometry, wanted);
  const pixels = top * pixelsPerRow(geometry);

  useLayoutEffect(() => {
    if (element.current && isAway(element.current, pixels)) element.current.scrollTop = pixels;
  }, [element, pixels, geometry.height]);

  return {
    top,
    show: (first, last) => {
      const next = topShowing(geometry, top, first, last);
      if (next !== top) setWanted(next);
    },
    readElement: () => {
      const scroller = element.current;
      // A resize also scrolls, before the new size is known here.
      if (scroller?.offsetHeight !== geometry.height || !isAway(scroller, pixels)) return false;
      setWanted(scroller.scrollTop / pixelsPerRow(geometry));
      return true;
    },
  };
}

/** Browsers round the scroll position. */
function isAway(scroller: HTMLElement, pixels: number): boolean {
  return Math.abs(scroller.scrollTop - pixels) > 1;
}
