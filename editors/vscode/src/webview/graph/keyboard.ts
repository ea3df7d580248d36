// Moves the selection between cards with the arrow keys.

import { centre, type Box, type Point } from './layout/geometry';

export const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const SIDEWAYS_PENALTY = 2.5;

/** The nearest box that lies in `direction` from `from`. */
export function nextBox(boxes: Map<string, Box>, from: Box, direction: Point): string | undefined {
  const origin = centre(from);
  let best: { id: string; distance: number } | undefined;
  for (const [id, box] of boxes) {
    const [x, y] = [centre(box).x - origin.x, centre(box).y - origin.y];
    const ahead = x * direction.x + y * direction.y;
    const distance = ahead + SIDEWAYS_PENALTY * Math.abs(direction.x ? y : x);
    if (ahead > 1 && distance < (best?.distance ?? Infinity)) best = { id, distance };
  }
  return best?.id;
}
