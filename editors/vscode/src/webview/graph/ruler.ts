// Measures text in the page's font, and cuts it to fit. SVG cannot do that by itself.

/** These agree with styles/drawing.css. */
const FONTS = { title: '600 12px', plain: '11px' };

export type Font = keyof typeof FONTS;

export interface Ruler {
  width: (text: string, font: Font) => number;
}

/** Widths are added up from single characters, since a picture has thousands of labels and few characters. */
export function pageRuler(): Ruler {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) throw new Error('Text cannot be measured without a canvas.');
  const family = getComputedStyle(document.body).getPropertyValue('--vscode-font-family');
  const known = { title: new Map<string, number>(), plain: new Map<string, number>() };
  const measure = (character: string, font: Font): number => {
    context.font = `${FONTS[font]} ${family}`;
    const { width } = context.measureText(character);
    known[font].set(character, width);
    return width;
  };
  return {
    width(text, font) {
      let width = 0;
      for (const character of text) width += known[font].get(character) ?? measure(character, font);
      return Math.ceil(width);
    },
  };
}

/** A string keeps its start and its language. A name keeps its end too, where long ones differ. */
export function fitted(text: string, widest: number, font: Font, ruler: Ruler): string {
  if (ruler.width(text, font) <= widest) return text;
  // An IRI loses whole steps from its start, if that is enough.
  for (const { index } of text.startsWith('<h') ? text.matchAll(/(?<!\/)[/#](?=[^/>])/g) : []) {
    const end = `<…${text.slice(index)}`;
    if (ruler.width(end, font) <= widest) return end;
  }
  const characters = [...text];
  const suffix = text.startsWith('"') ? (/"(@[\w-]+)?$/.exec(text)?.[0].length ?? 0) : undefined;
  const keeping = (count: number): string => {
    const end = Math.min(count, suffix ?? Math.round(count * (text.startsWith('<') ? 0.85 : 0.45)));
    return `${characters.slice(0, count - end).join('')}…${characters.slice(characters.length - end).join('')}`;
  };
  let [fits, tooMany] = [0, Math.min(characters.length, widest)];
  while (tooMany - fits > 1) {
    const middle = (fits + tooMany) >> 1;
    if (ruler.width(keeping(middle), font) <= widest) fits = middle;
    else tooMany = middle;
  }
  return keeping(fits);
}
