// The tokens that Turtle and SPARQL share. No rule spans a bracket, so a slip cannot recolour the text after it.

import type { Rule } from './rule';

const raw = String.raw;

const NAME_START =
  raw`A-Za-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}` +
  raw`\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}`;
export const VARIABLE_PART = raw`${NAME_START}_0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}`;
const NAME_PART = raw`${VARIABLE_PART}\-`;
const LOCAL_ESCAPE = raw`%\h{2}|\\[_~.\-!$&'()*+,;=/?#@%]`;
const UNICODE_ESCAPE = raw`\\u\h{4}|\\U\h{8}`;

const PREFIX = `(?:[${NAME_START}](?:[${NAME_PART}.]*[${NAME_PART}])?)?`;
const LOCAL_PART = `(?:[${NAME_PART}:]|${LOCAL_ESCAPE})`;
const LOCAL_NAME = raw`(?:[${NAME_START}_:0-9]|${LOCAL_ESCAPE})(?:\.*+${LOCAL_PART})*+`;
const IRI = raw`<(?:[^\x00-\x20<>"{}|^${'`'}\\]|${UNICODE_ESCAPE})*+>`;

/** Matches `words` only where they are not part of a name. */
export function keyword(words: string): string {
  return `(?<![${NAME_PART}])(?:${words})(?![${NAME_PART}:])`;
}

export const TERMS: Rule[] = [
  { name: 'comment.line.number-sign', match: '#.*' },
  quoted('"""', 'triple.double'),
  quoted("'''", 'triple.single'),
  quoted('"', 'double'),
  quoted("'", 'single'),
  { name: 'storage.modifier.language-tag', match: raw`(?<=["'])\s*@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*(?:--[a-zA-Z]+)?` },
  { name: 'keyword.control.directive', match: raw`@(?:prefix|base|version)(?![a-zA-Z0-9\-])` },
  { name: 'storage.modifier.language-tag', match: '@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*(?:--[a-zA-Z]+)?' },
  { name: 'punctuation.definition.triple-term.begin', match: raw`<<\(` },
  { name: 'punctuation.definition.triple-term.end', match: raw`\)>>` },
  { name: 'punctuation.definition.reified-triple.begin', match: '<<' },
  { name: 'punctuation.definition.reified-triple.end', match: '>>' },
  { name: 'punctuation.definition.annotation.begin', match: raw`\{\|` },
  { name: 'punctuation.definition.annotation.end', match: raw`\|\}` },
  { name: 'variable.other.constant.iri', match: IRI },
  { name: 'variable.other.blank-node', match: `_:[${NAME_START}_0-9](?:[${NAME_PART}.]*[${NAME_PART}])?` },
  {
    match: `(${PREFIX}:)(${LOCAL_NAME})?`,
    captures: {
      1: { name: 'entity.name.namespace' },
      2: { name: 'variable.other.local-name', patterns: [{ name: 'constant.character.escape', match: LOCAL_ESCAPE }] },
    },
  },
  { name: 'keyword.control.directive', match: keyword('(?i:prefix|base|version)') },
  { name: 'keyword.control.graph', match: keyword('(?i:graph)') },
  { name: 'keyword.other.type', match: keyword('a') },
  { name: 'constant.language.boolean', match: keyword('true|false') },
  { name: 'constant.numeric', match: raw`[+-]?(?:(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)` },
  { name: 'keyword.control.reifier', match: '~' },
  { name: 'keyword.operator.datatype', match: raw`\^\^` },
  { name: 'punctuation.terminator.statement', match: raw`\.` },
  { name: 'punctuation.separator', match: '[;,]' },
  { name: 'punctuation.section', match: raw`[\[\](){}]` },
];

/** Goes last: it takes a stray word whole, so that its tail is not read as a keyword or a number. */
export const UNKNOWN_WORD: Rule = { match: `[${NAME_START}][${NAME_PART}]*` };

function quoted(quote: string, kind: string): Rule {
  return {
    name: `string.quoted.${kind}`,
    begin: quote,
    end: quote.length === 1 ? `${quote}|$` : quote,
    patterns: [
      { name: 'constant.character.escape', match: raw`\\[tbnrf"'\\]|${UNICODE_ESCAPE}` },
      { name: 'invalid.illegal.escape', match: raw`\\.` },
    ],
  };
}
