// These tests check that the grammar parses whole files without error. `tests/grammar/run` starts them.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const Parser = require('tree-sitter');
const Turtle12 = require('tree-sitter-turtle12');

const root = path.join(__dirname, '..', '..');
const shared = path.join(root, '..', 'shared');
const needsShared = { skip: !fs.existsSync(shared) && !process.env.CI && '../shared is absent' };

const parser = new Parser();
parser.setLanguage(Turtle12);

function parse(file) {
  return parser.parse(fs.readFileSync(file, 'utf8')).rootNode;
}

function filesUnder(folder, pattern) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter(name => pattern.test(name))
    .map(name => path.join(folder, name));
}

function assertAllParse(context, files) {
  assert.notEqual(files.length, 0);
  assert.deepEqual(files.filter(file => parse(file).hasError), []);
  context.diagnostic(`${files.length} files`);
}

function positiveFiles(manifest) {
  const document = parse(manifest);
  assert.equal(document.hasError, false, manifest);
  return document.descendantsOfType('statement').flatMap(statement => {
    const properties = statement.namedChildren.filter(node => node.type === 'property');
    const valueOf = (...predicates) =>
      properties.find(node => predicates.includes(node.predicateNode.text))?.objectNodes[0].text;
    if (!/^rdft:Test.*(Positive|Eval)/.test(valueOf('a', 'rdf:type') ?? '')) return [];
    return [valueOf('mf:action'), valueOf('mf:result')]
      .filter(Boolean)
      .map(iri => path.join(path.dirname(manifest), iri.slice(1, -1)));
  });
}

test('the examples parse', context => {
  assertAllParse(context, filesUnder(path.join(root, 'examples'), /\.(ttl|trig|nt|nq)$/));
});

test('every positive W3C test, and its expected result, parses', needsShared, context => {
  const manifests = filesUnder(path.join(shared, 'w3c', 'rdf'), /manifest\.ttl$/);
  assertAllParse(context, [...new Set(manifests.flatMap(positiveFiles))]);
});

test('published files parse', needsShared, context => {
  assertAllParse(context, filesUnder(path.join(shared, 'real'), /\.(ttl|trig)$/));
});
