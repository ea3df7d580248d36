import type { Grammar } from './rule';
import { keyword, TERMS, UNKNOWN_WORD, VARIABLE_PART } from './terms';

const KEYWORDS =
  'select|construct|describe|ask|where|from|named|distinct|reduced|as|optional|union|minus|filter|bind|values|' +
  'undef|lateral|service|silent|exists|not|in|group|order|by|having|asc|desc|limit|offset|separator|' +
  'insert|delete|data|with|using|load|clear|drop|create|add|move|copy|into|to|default|all';

export const SPARQL: Grammar = {
  scopeName: 'source.sparql',
  patterns: [
    { name: 'variable.parameter', match: `[?$][${VARIABLE_PART}]+` },
    ...TERMS,
    { name: 'keyword.control', match: keyword(`(?i:${KEYWORDS})`) },
    { name: 'support.function', match: String.raw`[A-Za-z]\w*(?=\s*\()` },
    { name: 'keyword.operator', match: String.raw`&&|\|\||[!<>]=?|[=*/+\-|^?]` },
    UNKNOWN_WORD,
  ],
};
