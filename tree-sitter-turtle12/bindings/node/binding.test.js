const assert = require('node:assert/strict');
const { test } = require('node:test');
const Parser = require('tree-sitter');
const Turtle12 = require('.');

function parse(source) {
  const parser = new Parser();
  parser.setLanguage(Turtle12);
  return parser.parse(source).rootNode;
}

function captured(query, name, source) {
  const root = parse(source);
  assert.equal(root.hasError, false);
  return new Parser.Query(Turtle12, query)
    .captures(root)
    .filter(capture => capture.name === name)
    .map(capture => capture.node.text);
}

test('fields are properties of a node', () => {
  const statement = parse('<< :s :p :o ~ :r >> :q 1 .').firstChild;
  assert.equal(statement.subjectNode.reifierNode.nameNode.text, ':r');
});

test('import gives the same object as require', async () => {
  assert.equal((await import('./index.js')).default, Turtle12);
});

test('CR ends a comment, a BOM is skipped, and a string may hold NUL', () => {
  const root = parse('\uFEFF# note\r:s :p "a\0b" .\r\n');
  assert.equal(root.hasError, false);
  assert.deepEqual(root.children.map(node => node.type), ['comment', 'statement']);
});

test('highlights and tags find a reifier', () => {
  const source = ':s :p :o ~ :r .';
  assert.deepEqual(captured(Turtle12.HIGHLIGHTS_QUERY, 'attribute', source), ['r']);
  assert.deepEqual(captured(Turtle12.TAGS_QUERY, 'definition.reifier', source), ['~ :r']);
});

test('folds cover prefixes, statements and what nests in them', () => {
  const source = 'PREFIX : <a>\n:s :p ( :n => """x""" ) {| :q [ :r 1 ] |} .';
  assert.deepEqual(captured(Turtle12.FOLDS_QUERY, 'fold', source), [
    'PREFIX : <a>',
    ':s :p ( :n => """x""" ) {| :q [ :r 1 ] |} .',
    '( :n => """x""" )',
    '"""x"""',
    '{| :q [ :r 1 ] |}',
    '[ :r 1 ]',
  ]);
});

test('indents open at brackets and properties, and end at closing brackets', () => {
  const source = ':g { :s :p <<( :a :b :c )>> }';
  assert.deepEqual(captured(Turtle12.INDENTS_QUERY, 'indent.begin', source), [
    source,
    ':s :p <<( :a :b :c )>>',
    ':p <<( :a :b :c )>>',
    '<<( :a :b :c )>>',
  ]);
  assert.deepEqual(captured(Turtle12.INDENTS_QUERY, 'indent.branch', source), [')>>', '}']);
});

test('locals tie prefixes and blank labels to their definitions', () => {
  const source = 'PREFIX e: <a>\n_:r e:p [ _:n => <q> ( _:n ) ] ~ _:r .';
  const locals = name => captured(Turtle12.LOCALS_QUERY, name, source);
  assert.deepEqual(locals('local.definition'), ['e:', '_:n', '_:r']);
  assert.deepEqual(locals('local.reference'), ['_:r', 'e:', '_:n']);
});
