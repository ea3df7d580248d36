// Splits a term's Turtle spelling for colouring. The parts always add up to the whole text.

export type PartKind = 'string' | 'suffix' | 'namespace' | 'prefix' | 'name' | 'ending' | 'blank' | 'value' | 'plain';

export interface Part {
  kind: PartKind;
  text: string;
}

const PART = new RegExp(
  [
    String.raw`(?<string>"(?:[^"\\]|\\.)*"?)`,
    String.raw`(?<plain><<\(|\)>>|\s+)`,
    String.raw`(?<suffix>@[\w-]+|\^\^)`,
    // The last segment of an IRI tells it from its neighbours, so the part before is what gets cut short.
    String.raw`(?<namespace><[^\s<>]*[/#](?=[^\s<>/#]+[/#]?>))`,
    String.raw`(?<blank>_:\S+)`,
    String.raw`(?<=^|\s|\^\^)(?<prefix>[^\s<:]*:)`,
    String.raw`(?<=^|\s)(?<value>[+\-.\d]\S*|(?:true|false)(?!\S))`,
    String.raw`(?<name>\S+)`,
  ].join('|'),
  'gu',
);

/** Long names often differ only at the end, so they are cut short before it. Other scripts may join or reorder there. */
const LONG_NAME = /^([ -~]{10,})([ -~]{5})$/;

export function termParts(spelling: string): Part[] {
  return [...spelling.matchAll(PART)].flatMap(({ 0: text, groups = {} }): Part[] => {
    const kind = Object.keys(groups).find(name => groups[name] !== undefined) as PartKind;
    const [, start, ending] = (kind === 'name' ? LONG_NAME.exec(text) : null) ?? [];
    if (!start || !ending) return [{ kind, text }];
    return [
      { kind, text: start },
      { kind: 'ending', text: ending },
    ];
  });
}

/** `text`, cut to at most `length` UTF-16 units but never inside a character. */
export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}
