// This grammar cuts SPARQL into tokens and pairs its brackets, which is all that Helix needs to colour and indent.
// The server reads the structure, so a half-typed query keeps its colours here.

const NAME_START = /[A-Za-z\u00C0-\uFFFD\u{10000}-\u{EFFFF}]/u;
const NAME_PART = /[\w\u00B7\u00C0-\uFFFD\u{10000}-\u{EFFFF}]/u;
const LOCAL_PART = choice(NAME_PART, /[-:%]/, /\\./);
const LOCAL_NAME = seq(LOCAL_PART, repeat(seq(repeat('.'), LOCAL_PART)));
const PREFIX = seq(NAME_START, repeat(seq(repeat('.'), choice(NAME_PART, '-'))));

module.exports = grammar({
  name: 'turtle12_sparql',

  extras: $ => [/[\s\uFEFF]/, $.comment],

  rules: {
    query: $ => repeat($._item),

    _item: $ =>
      choice(
        $.block,
        $.variable,
        $.iri,
        $.prefixed_name,
        $.blank_node,
        $.string,
        $.language_tag,
        $.number,
        $.word,
        $.reification,
        $.operator,
        $.delimiter,
      ),

    block: $ =>
      choice(
        ...[
          ['{', '}'],
          ['(', ')'],
          ['[', ']'],
          ['{|', '|}'],
          ['<<(', ')>>'],
        ].map(([opener, closer]) => seq(opener, repeat($._item), closer)),
      ),

    // One token, since a space decides whether a word after a prefix is its local name.
    prefixed_name: () => token(seq(optional(PREFIX), ':', optional(LOCAL_NAME))),
    variable: () => token(seq(/[?$]/, repeat1(NAME_PART))),
    iri: () => /<[^\s<>"{}|^`]*>/,
    blank_node: () => token(seq('_:', LOCAL_NAME)),
    string: () =>
      token(
        choice(
          /"([^"\\\n\r]|\\.)*"/,
          /'([^'\\\n\r]|\\.)*'/,
          /"""("{0,2}([^"\\]|\\.))*"""/,
          /'''('{0,2}([^'\\]|\\.))*'''/,
        ),
      ),
    language_tag: () => /@[A-Za-z][-A-Za-z0-9]*/,
    number: () => /\d*\.?\d+([eE][+-]?\d+)?/,
    word: () => /[A-Za-z]\w*/,
    reification: () => /<<|>>|~/,
    operator: () => /[-+*/|^?!=<>&$]/,
    delimiter: () => /[.;,]/,
    comment: () => /#[^\n\r]*/,
  },
});
