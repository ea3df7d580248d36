// Makes a standalone SVG file of a whole scene. Styles become attributes, which every program can read.

import { render } from 'preact';
import { Drawing } from './drawing';
import { padded } from './layout/geometry';
import type { Scene } from './useScene';

const MARGIN = 16;
const COLOURS = ['fill', 'stroke'];
const PROPERTIES = [
  ...COLOURS,
  'stroke-width',
  'stroke-dasharray',
  'stroke-linecap',
  'font-family',
  'font-size',
  'font-style',
  'font-weight',
];
const FOR_THE_PAGE = /^(id|class|role|data-.*|aria-.*)$/;

export function svgFile(scene: Scene): string {
  const box = padded(scene.layout.extent, MARGIN);
  const holder = document.body.appendChild(document.createElement('div'));
  holder.hidden = true;
  try {
    render(
      <svg
        class="drawing"
        viewBox={`${box.x} ${box.y} ${box.width} ${box.height}`}
        width={Math.ceil(box.width)}
        height={Math.ceil(box.height)}
      >
        <rect class="paper" {...box} />
        <Drawing scene={scene} area={box} />
      </svg>,
      holder,
    );
    const svg = holder.firstElementChild;
    if (!svg) throw new Error('The picture was not drawn.');
    return `${new XMLSerializer().serializeToString(withAttributes(svg, new Map(), colourReader()))}\n`;
  } finally {
    render(null, holder);
    holder.remove();
  }
}

/** A copy of `element` that has, as attributes, the styles in which it differs from its parent. */
function withAttributes(element: Element, inherited: Map<string, string>, hex: (colour: string) => string): Element {
  const copy = element.cloneNode(false) as Element;
  for (const name of copy.getAttributeNames()) if (FOR_THE_PAGE.test(name)) copy.removeAttribute(name);
  const style = getComputedStyle(element);
  const own = new Map(PROPERTIES.map(name => [name, style.getPropertyValue(name)]));
  for (const [name, value] of own) {
    if (value !== inherited.get(name))
      copy.setAttribute(name, COLOURS.includes(name) && value !== 'none' ? hex(value) : value);
  }
  for (const child of element.childNodes) {
    copy.append(child instanceof Element ? withAttributes(child, own, hex) : child.cloneNode());
  }
  return copy;
}

/** A mixed colour is computed as `color(srgb …)`, which few programs know. Painting it gives its plain value. */
function colourReader(): (colour: string) => string {
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  const known = new Map<string, string>();
  return colour => {
    if (context && !known.has(colour)) {
      context.fillStyle = colour;
      context.fillRect(0, 0, 1, 1);
      const channels = [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
      known.set(colour, `#${channels.map(channel => channel.toString(16).padStart(2, '0')).join('')}`);
    }
    return known.get(colour) ?? colour;
  };
}
