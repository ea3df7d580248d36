// Chooses the scale and the scroll position that a graph opens with.

import type { GraphEdge } from '../../shared/protocol';
import type { Size } from '../common/hooks';
import { clamp } from '../common/numbers';
import type { Box } from './columns';
import type { Layout } from './layout';

/** Below this, text cannot be read, so the graph scrolls instead. */
const SMALLEST_SCALE = 0.8;
const LARGEST_SCALE = 1.15;
const MARGIN = 14;
const SCROLL_BAR = 12;
/** Between the edge at the cursor and the top or bottom of the view. */
const CLEARANCE = 48;

export interface Framing {
  scale: number;
  left: number;
  top: number;
}

interface Wishes {
  chosenScale?: number;
  /** The edge at the cursor. */
  current?: GraphEdge;
}

/** Shows the whole graph if that can be read, else the statement, else the part of it at the cursor. */
export function framing(layout: Layout | undefined, view: Size, { chosenScale, current }: Wishes): Framing {
  const boxes = layout?.nodes.filter(({ node }) => node.focused).map(({ box }) => box) ?? [];
  const [subject] = boxes;
  if (!layout || !subject) return { scale: chosenScale ?? 1, left: 0, top: 0 };
  const statement = around(boxes);
  const whole = wholeScale(layout, view);
  const statementScale = clamp((view.width - SCROLL_BAR) / statement.width, SMALLEST_SCALE, 1);
  const scale = chosenScale ?? (whole >= SMALLEST_SCALE ? whole : statementScale);
  const middle = ({ top, height }: Box): number => (top + height / 2) * scale;
  const wanted = middle(layout.edges.find(({ edge }) => edge === current)?.box ?? subject);
  const reach = Math.max(view.height / 2 - CLEARANCE, 0);
  const fits = statement.height * scale <= view.height;
  const centre = fits ? middle(statement) : clamp(middle(subject), wanted - reach, wanted + reach);
  return {
    scale,
    left: statement.left * scale - Math.max(0, view.width - SCROLL_BAR - statement.width * scale) / 2,
    top: centre - view.height / 2,
  };
}

export function wholeScale({ width, height }: Size, view: Size): number {
  return Math.min((view.width - SCROLL_BAR) / width, (view.height - SCROLL_BAR) / height, LARGEST_SCALE);
}

function around(boxes: Box[]): Box {
  const left = Math.min(...boxes.map(box => box.left)) - MARGIN;
  const top = Math.min(...boxes.map(box => box.top)) - MARGIN;
  const right = Math.max(...boxes.map(box => box.left + box.width)) + MARGIN;
  const bottom = Math.max(...boxes.map(box => box.top + box.height)) + MARGIN;
  return { left, top, width: right - left, height: bottom - top };
}
