import type { Sizes } from './layout';

/** Stands for a triple term, whose parts are drawn as the edge that it is attached to. */
export const TRIPLE_TERM = '<<( )>>';

// These agree with styles/graph.css.
const FONT_SIZE = 12;
const LINE_HEIGHT = 16;
const NODE = { padding: 22, height: 24, widest: 230 };
const LABEL = { padding: 12, height: 22, widest: 210 };

/** The room that boxes need in the editor's font. Longer text is cut short by the style sheet. */
export function boxSizes(): Sizes {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) throw new Error('Text cannot be measured without a canvas.');
  context.font = `${FONT_SIZE}px ${getComputedStyle(document.body).getPropertyValue('--code-font')}`;
  const width = (text: string, { padding, widest }: typeof NODE): number =>
    Math.min(Math.ceil(context.measureText(text.slice(0, 200)).width) + padding, widest);
  return {
    node: ({ label, kind }) => ({ width: width(kind === 'triple' ? TRIPLE_TERM : label, NODE), height: NODE.height }),
    label: ({ label, graph }) => ({
      width: Math.max(width(label, LABEL), graph ? width(`in ${graph}`, LABEL) : 0),
      height: LABEL.height + (graph ? LINE_HEIGHT : 0),
    }),
  };
}
