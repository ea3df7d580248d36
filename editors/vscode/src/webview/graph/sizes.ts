import type { Sizes } from './layout';

// These agree with styles/graph.css.
const FONT_SIZE = 12;
const NODE = { padding: 22, height: 24, widest: 230 };
const LABEL = { padding: 12, height: 18, widest: 210 };

/** The room that boxes need in the editor's font. Longer text is cut short by the style sheet. */
export function boxSizes(): Sizes {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) throw new Error('Text cannot be measured without a canvas.');
  context.font = `${FONT_SIZE}px ${getComputedStyle(document.body).getPropertyValue('--code-font')}`;
  const width = (text: string, { padding, widest }: typeof NODE): number =>
    Math.min(Math.ceil(context.measureText(text.slice(0, 200)).width) + padding, widest);
  return {
    node: ({ label }) => ({ width: width(label, NODE), height: NODE.height }),
    label: ({ label, graph }) => ({
      width: Math.max(width(label, LABEL), graph ? width(`in ${graph}`, LABEL) : 0),
      height: LABEL.height * (graph ? 2 : 1),
    }),
  };
}
