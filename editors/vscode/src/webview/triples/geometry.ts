// The arithmetic of a list that draws only the rows in view. A `top` is the fractional index of the first one.

import { clamp } from '../common/numbers';

export interface Geometry {
  rows: number;
  rowHeight: number;
  /** Of the view. */
  height: number;
}

/** Browsers cap an element's height, so a longer list scrolls more than a pixel per pixel. */
const TALLEST = 6_000_000;
/** Pages start at multiples of this, so that a small scroll asks for nothing. */
const PAGE_STEP = 20;
const MARGIN_ROWS = 2;

export function rowsInView({ height, rowHeight }: Geometry): number {
  return height / rowHeight;
}

export function contentHeight({ rows, rowHeight }: Geometry): number {
  return Math.min(rows * rowHeight, TALLEST);
}

export function clampedTop(geometry: Geometry, top: number): number {
  return clamp(top, 0, geometry.rows - rowsInView(geometry));
}

export function pixelsPerRow(geometry: Geometry): number {
  const lastTop = clampedTop(geometry, Infinity);
  return lastTop > 0 ? (contentHeight(geometry) - geometry.height) / lastTop : geometry.rowHeight;
}

export function pageAround(geometry: Geometry, top: number): { offset: number; limit: number } {
  const offset = Math.max(0, Math.floor(top / PAGE_STEP) - 1) * PAGE_STEP;
  return { offset, limit: Math.ceil(rowsInView(geometry)) + 3 * PAGE_STEP };
}

/** The nearest top that shows the rows `first` to `last`, or the start of them if they do not fit. */
export function topShowing(geometry: Geometry, top: number, first: number, last: number): number {
  const inView = rowsInView(geometry);
  const spare = inView - (last + 1 - first);
  if (spare < 0) return first < top + inView - MARGIN_ROWS && last >= top ? top : first;
  if (first >= top && last + 1 <= top + inView) return top;
  const margin = Math.min(MARGIN_ROWS, Math.floor(spare / 2));
  const nearest = first < top ? first - margin : last + 1 + margin - inView;
  const isJump = Math.abs(nearest - top) > inView;
  return clampedTop(geometry, isJump ? first - Math.floor(spare / 3) : nearest);
}
