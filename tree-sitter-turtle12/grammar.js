/**
 * @file RDF 1.2 Turtle, TriG, N-Triples and N-Quads, with named node expressions
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

const NAME_START =
  'A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF' +
  '\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD' +
  '\\u{10000}-\\u{EFFFF}';
const NAME_PART = `${NAME_START}_\\-0-9\\u00B7\\u0300-\\u036F\\u203F-\\u2040`;
const LOCAL_ESCAPE = "%[0-9A-Fa-f]{2}|\\\\[_~.\\-!$&'()*+,;=/?#@%]";

// A negated character class never matches NUL, which strings and comments may hold. The `+` keeps
// the generator from folding it into the class beside it.
const NUL = /\x00+/;
// Which escapes are legal is left to the consumer, so that a typo does not end the token.
const ESCAPE = seq('\\', choice(/[^\r\n]/, NUL));

module.exports = grammar({
  name: 'turtle12',

  extras: $ => [/[ \t\r\n]/, $.comment],

  supertypes: $ => [$.directive, $.literal, $.annotation],

  inline: $ => [
    $._iri,
    $._blank_node,
    $._name,
    $._subject,
    $._verb,
    $._predicate,
    $._object,
    $._self_describing,
    $._triples,
    $._properties,
    $._annotated_object,
  ],

  rules: {
    document: $ => repeat(choice($.directive, $.statement, $.graph_block)),

    // Directives

    directive: $ => choice($.prefix_directive, $.base_directive, $.version_directive),

    prefix_directive: $ =>
      directive('prefix', field('name', $.namespace), field('iri', $.iri_reference)),

    base_directive: $ => directive('base', field('iri', $.iri_reference)),

    version_directive: $ => directive('version', field('version', $.string)),

    // Statements

    statement: $ =>
      seq(
        choice(
          $._triples,
          seq(
            field('subject', $._subject),
            $.property,
            field('graph', choice($.iri_reference, $.blank_node_label)),
          ),
        ),
        '.',
      ),

    graph_block: $ =>
      seq(
        optional(seq(optional(keyword('graph')), field('label', choice($._iri, $._blank_node)))),
        '{',
        graphBody($),
        '}',
      ),

    _last_statement: $ => $._triples,

    _triples: $ =>
      choice(
        seq(field('subject', $._subject), $._properties),
        seq(field('subject', $._self_describing), optional($._properties)),
      ),

    _properties: $ => seq($.property, repeat(seq(';', optional($.property)))),

    property: $ =>
      seq(
        field('predicate', $._predicate),
        $._annotated_object,
        repeat(seq(',', $._annotated_object)),
      ),

    _annotated_object: $ => seq(field('object', $._object), repeat($.annotation)),

    // Positions

    _subject: $ => choice($._iri, $._blank_node, $.collection),

    _self_describing: $ =>
      choice(
        $.blank_node_property_list,
        $.reified_triple,
        $.named_node,
        $.named_list,
        $.named_graph,
      ),

    _verb: $ => choice($._iri, $.type_keyword),

    _predicate: $ => choice($._verb, $.named_node),

    _object: $ => choice($._subject, $._self_describing, $.literal, $.triple_term),

    // Brackets

    blank_node_property_list: $ => seq('[', $._properties, ']'),

    collection: $ => seq('(', repeat(field('item', $._object)), ')'),

    // Named node expressions

    named_node: $ => seq('[', $._name, $._properties, ']'),

    named_list: $ => seq('(', $._name, repeat1(field('item', $._object)), ')'),

    named_graph: $ => seq('{', $._name, graphBody($), '}'),

    _name: $ => seq(field('name', choice($._iri, $.blank_node_label)), choice('=>', '|')),

    // Statements about statements

    reified_triple: $ => {
      const triple = seq(
        field('subject', choice($._iri, $._blank_node, $.reified_triple)),
        field('predicate', $._verb),
        field('object', choice($._iri, $._blank_node, $.literal, $.triple_term, $.reified_triple)),
      );
      return seq(
        '<<',
        choice(seq($._name, triple), seq(triple, optional(field('reifier', $.reifier)))),
        '>>',
      );
    },

    triple_term: $ =>
      seq(
        '<<(',
        field('subject', choice($._iri, $._blank_node)),
        field('predicate', $._verb),
        field('object', choice($._iri, $._blank_node, $.literal, $.triple_term)),
        ')>>',
      ),

    annotation: $ => choice($.reifier, $.annotation_block),

    reifier: $ => prec.right(seq('~', optional(field('name', choice($._iri, $._blank_node))))),

    annotation_block: $ => seq('{|', $._properties, '|}'),

    // Names

    _iri: $ => choice($.iri_reference, $.prefixed_name),

    iri_reference: _ => /<[^\x00-\x20<>"{}|^`]*>/,

    prefixed_name: $ => seq(field('prefix', $.namespace), optional(field('local', $.local_name))),

    namespace: _ => new RustRegex(`([${NAME_START}]([${NAME_PART}.]*[${NAME_PART}])?)?:`),

    local_name: _ =>
      token.immediate(
        prec(
          1,
          new RustRegex(
            `([${NAME_START}_:0-9]|${LOCAL_ESCAPE})` +
              `(([${NAME_PART}.:]|${LOCAL_ESCAPE})*([${NAME_PART}:]|${LOCAL_ESCAPE}))?`,
          ),
        ),
      ),

    type_keyword: _ => 'a',

    _blank_node: $ => choice($.blank_node_label, $.anonymous_blank_node),

    blank_node_label: _ => new RustRegex(`_:[${NAME_START}_0-9]([${NAME_PART}.]*[${NAME_PART}])?`),

    anonymous_blank_node: _ => seq('[', ']'),

    // Literals

    literal: $ => choice($.rdf_literal, $.integer, $.decimal, $.double, $.boolean),

    rdf_literal: $ =>
      seq(
        field('value', choice($.string, $.long_string)),
        optional(choice(field('language', $.language_tag), seq('^^', field('datatype', $._iri)))),
      ),

    string: _ => token(choice(shortString('"'), shortString("'"))),

    long_string: _ => token(choice(longString('"'), longString("'"))),

    language_tag: _ => /@[a-zA-Z]+(-[a-zA-Z0-9]+)*(--[a-zA-Z]+)?/,

    integer: _ => /[+-]?[0-9]+/,

    decimal: _ => /[+-]?[0-9]*\.[0-9]+/,

    double: _ => /[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)[eE][+-]?[0-9]+/,

    boolean: _ => token(choice('true', 'false')),

    comment: _ => token(seq('#', repeat(choice(/[^\r\n]/, NUL)))),
  },
});

/**
 * Both spellings of a directive: `@name … .` and `NAME …`.
 *
 * @param {string} name
 * @param {...RuleOrLiteral} parts
 * @returns {ChoiceRule}
 */
function directive(name, ...parts) {
  return choice(seq(`@${name}`, ...parts, '.'), seq(keyword(name), ...parts));
}

/**
 * A keyword in any letter case, which queries match by its upper-case spelling.
 *
 * @param {string} word
 * @returns {AliasRule}
 */
function keyword(word) {
  const letters = [...word].map(letter => `[${letter}${letter.toUpperCase()}]`);
  return alias(new RegExp(letters.join('')), word.toUpperCase());
}

/**
 * The statements between braces, of which the last needs no dot.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {SeqRule}
 */
function graphBody($) {
  return seq(repeat($.statement), optional(alias($._last_statement, $.statement)));
}

/**
 * @param {string} quote
 * @returns {SeqRule}
 */
function shortString(quote) {
  return seq(quote, repeat(choice(new RegExp(`[^${quote}\\\\\\r\\n]`), NUL, ESCAPE)), quote);
}

/**
 * @param {string} quote
 * @returns {SeqRule}
 */
function longString(quote) {
  const character = choice(new RegExp(`[^${quote}\\\\]`), NUL, ESCAPE, /\\[\r\n]/);
  const fence = quote.repeat(3);
  return seq(fence, repeat(seq(optional(choice(quote, quote.repeat(2))), character)), fence);
}
