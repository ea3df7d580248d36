// Packs the separate parts of a picture into a shape like the panel's.

import potpack from 'potpack';
import { bounds, fittingScale, type Box, type Size } from './geometry';

const GAP = 24;
/** The order of the text is kept unless another makes the picture this much larger. */
const ORDER_BONUS = 1.12;

/** Gives a box for each size, in the same order. */
export function packed(sizes: Size[], panel: Size): Box[] {
  const spaced = sizes.map(({ width, height }) => ({ width: width + GAP, height: height + GAP }));
  const area = spaced.reduce((sum, { width, height }) => sum + width * height, 0);
  const scale = (boxes: Box[]): number => fittingScale(bounds(boxes), panel);
  const best = (attempts: Box[][]): Box[] => attempts.reduce((kept, next) => (scale(next) > scale(kept) ? next : kept));
  const factors = [1, 0.7, 1.4, 2];
  const aspect = panel.width / panel.height;
  const inOrder = best(factors.map(factor => inRows(spaced, Math.sqrt(area * aspect * factor))));
  const tight = best(
    factors.flatMap(factor => [tightly(spaced, aspect * factor), turned(tightly(turned(spaced), factor / aspect))]),
  );
  return Math.min(scale(tight), ORDER_BONUS) > ORDER_BONUS * scale(inOrder) ? tight : inOrder;
}

function inRows(sizes: Size[], widest: number): Box[] {
  let [x, y, bottom] = [0, 0, 0];
  return sizes.map(size => {
    if (x > 0 && x + size.width > widest) [x, y] = [0, bottom];
    const box = { x, y, ...size };
    [x, bottom] = [x + size.width, Math.max(bottom, y + size.height)];
    return box;
  });
}

/** potpack fills a square, so it is given boxes that are `aspect` times narrower. */
function tightly(sizes: Size[], aspect: number): Box[] {
  const boxes = sizes.map(({ width, height }) => ({ w: width / aspect, h: height, x: 0, y: 0 }));
  potpack([...boxes]);
  return boxes.map(({ x, y, w, h }) => ({ x: x * aspect, y, width: w * aspect, height: h }));
}

function turned(boxes: (Size & Partial<Box>)[]): Box[] {
  return boxes.map(({ x = 0, y = 0, width, height }) => ({ x: y, y: x, width: height, height: width }));
}
