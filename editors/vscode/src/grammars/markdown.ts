import type { Grammar, Rule } from './rule';

const FENCE_NAMES: Record<string, string> = {
  turtle: 'turtle|ttl',
  trig: 'trig',
  ntriples: 'ntriples|n-triples|nt',
  nquads: 'nquads|n-quads|nq',
  sparql: 'sparql|rq',
};

export const MARKDOWN_FENCES: Grammar = {
  scopeName: 'markdown.turtle12.codeblock',
  injectionSelector: 'L:text.html.markdown -markup.fenced_code -markup.raw',
  patterns: Object.entries(FENCE_NAMES).map(([language, names]) => fence(language, names)),
};

function fence(language: string, names: string): Rule {
  const punctuation = { name: 'punctuation.definition.markdown' };
  // `\1` is the opening fence, since only one as long closes the block.
  return {
    name: 'markup.fenced_code.block.markdown',
    begin: String.raw`(?:^|\G)\s*((\x60|~)\2{2,})\s*((?i:${names}))(?:[\s,{][^\x60]*)?$`,
    end: String.raw`(?:^|\G)\s*(\1\2*)\s*$`,
    beginCaptures: { 1: punctuation, 3: { name: 'fenced_code.block.language.markdown' } },
    endCaptures: { 1: punctuation },
    patterns: [
      {
        contentName: `meta.embedded.block.${language}`,
        begin: String.raw`(?:^|\G)(?=.)`,
        // Unlike `end`, `while` also closes a string that the block left open.
        while: String.raw`(?:^|\G)(?!\s*(?:\x60{3,}|~{3,})\s*$)`,
        patterns: [{ include: `source.${language}` }],
      },
    ],
  };
}
