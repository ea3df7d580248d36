// These tests meet the queries and the server in a real Helix, as someone at the keyboard does.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { Editor, eventually, folderWith, install, root } from './editor.mjs';

const PREFIX = 'PREFIX : <http://example.org/>\n';

const SAMPLE = `PREFIX sea: <http://example.org/sea/>
# Boats
sea:ferry a sea:Vessel ;
    sea:seats 120, 4.5, true, "Tern"@en, "7"^^sea:knots, _:spare ~ sea:claim ;
    sea:pier [ sea:north => <http://example.org/depth> <<( sea:x sea:y sea:z )>> ] .
`;
const SCOPES = {
  'PREFIX': 'keyword.directive',
  'sea:': 'namespace',
  '<http://example.org/sea/>': 'string.special.url',
  '# Boats': 'comment',
  'ferry': 'variable',
  'Vessel': 'type',
  'seats': 'variable.other.member',
  '120': 'constant.numeric.integer',
  '4.5': 'constant.numeric.float',
  'true': 'constant.builtin.boolean',
  '"Tern"': 'string',
  '@en': 'string.special',
  '^^': 'operator',
  'knots': 'type',
  '_:spare': 'variable.builtin',
  'claim': 'attribute',
  'north': 'label',
  '<http://example.org/depth>': 'variable.other.member',
  '<<(': 'punctuation.special',
  ';': 'punctuation.delimiter',
};
// In the theme `scopes`, the red of a colour is the index of its scope here.
const THEME = [...new Set(Object.values(SCOPES))];

const config = folderWith({
  'helix/config.toml': '[editor]\nauto-pairs = false\nauto-completion = false\n',
  'helix/themes/scopes.toml': THEME.map(
    (scope, index) => `"${scope}" = "#${index.toString(16).padStart(2, '0')}8080"\n`,
  ).join('') + '"ui.selection" = { bg = "#202020" }\n',
});

before(() => {
  const { status, stderr } = install(config);
  assert.equal(status, 0, stderr);
});

function scopeOf(editor, text) {
  return THEME[/^(\d+);128;128$/.exec(editor.colourOf(text))?.[1]];
}

/** Opens a repository. The error on a stray last line, which is then removed, shows that the server is ready. */
async function openServed(context, files) {
  const [[name, text]] = Object.entries(files);
  const editor = await Editor.open(context, config, { ...files, [name]: `${text}stray\n`, '.git/HEAD': '' });
  await editor.shows('●');
  editor.type('gexdgg');
  await eventually(() => assert.doesNotMatch(editor.screen(), /stray|●/));
  return editor;
}

test("the highlights have the patterns of the grammar's own", () => {
  const patterns = file =>
    fs.readFileSync(path.join(root, file), 'utf8').replace(/^;.*\n/gm, '').replace(/ @[\w.]+/g, ' @');
  assert.equal(
    patterns('editors/helix/queries/turtle/highlights.scm'),
    patterns('tree-sitter-turtle12/queries/highlights.scm'),
  );
});

test('each kind of term gets its scope', async context => {
  const editor = await Editor.open(context, config, { 'a.ttl': SAMPLE });
  editor.type(':theme scopes\nge');
  await eventually(() =>
    assert.deepEqual(Object.fromEntries(Object.keys(SCOPES).map(text => [text, scopeOf(editor, text)])), SCOPES),
  );
});

test("Helix's own theme gives prefixes, predicates, numbers and booleans a colour", async context => {
  const editor = await Editor.open(context, config, { 'a.ttl': SAMPLE, 'plain.txt': '\nuncoloured\n' });
  editor.type(':vsplit plain.txt\n');
  await editor.shows('uncoloured');
  const plain = editor.colourOf('uncoloured');
  assert.deepEqual(['sea:', 'seats', '120', '4.5', 'true'].filter(text => editor.colourOf(text) === plain), []);
});

for (const name of ['a.trig', 'a.nt', 'a.nq', 'A.TTL', 'a.md']) {
  test(`${name} is coloured`, async context => {
    const triple = '<urn:s> <urn:p> "o" .\n';
    const text = name.endsWith('.md') ? `\`\`\`turtle\n${triple}\`\`\`\n` : triple;
    const editor = await Editor.open(context, config, { [name]: text });
    editor.type(':theme scopes\n');
    await eventually(() => assert.equal(scopeOf(editor, '<urn:p>'), 'variable.other.member'));
  });
}

test('a slip is shown, and its fix applied', async context => {
  const editor = await Editor.open(context, config, { 'a.ttl': `${PREFIX}:ferry :at :quay\n:tug :at :dock .\n` });
  await editor.shows('●');
  editor.type(']d');
  await editor.shows('missing-dot');
  editor.type(' a');
  await editor.shows('Add `.`');
  editor.type('\n');
  await editor.saves('a.ttl', `${PREFIX}:ferry :at :quay .\n:tug :at :dock .\n`);
});

test('the syntax follows the extension', async context => {
  const editor = await Editor.open(context, config, { 'a.nt': '<urn:s> <urn:p> 1 .\n' });
  await editor.shows('●');
  editor.type(']d');
  await editor.shows('N-Triples');
});

test('hover shows the triples of an annotation', async context => {
  const editor = await openServed(context, { 'a.ttl': `${PREFIX}:ferry :at :quay ~ :claim {| :by :pilot |} .\n` });
  editor.find('{|');
  editor.type(' k');
  await editor.shows('<<( :ferry :at :quay )>>');
});

test('go to definition opens another file, at the name after a wide character', async context => {
  const editor = await openServed(context, {
    'a.ttl': `${PREFIX}:ferry :at :quay .\n`,
    'places.ttl': `${PREFIX}\n:port :has "🚢", [ :quay => :depth 4 ] .\n`,
  });
  editor.find(':quay');
  await eventually(() => {
    if (!editor.screen().includes('places.ttl')) editor.type('gd');
    assert.match(editor.screen(), /NOR +places\.ttl.* 3:19 *$/m);
  });
});

test('a rename reaches past a settings file in a subfolder', async context => {
  const editor = await openServed(context, {
    'boats/a.ttl': `${PREFIX}:ferry :at :quay .\n`,
    'boats/turtle12.toml': '',
    'places/b.ttl': `${PREFIX}:quay :depth 4 .\n`,
  });
  editor.find(':quay');
  editor.type(' r');
  await editor.shows('rename-to:');
  editor.type('\x15pier\n');
  await editor.saves('places/b.ttl', `${PREFIX}:pier :depth 4 .\n`);
  await editor.saves('boats/a.ttl', `${PREFIX}:ferry :at :pier .\n`);
});

test('formatting edits the right lines after a lone carriage return', async context => {
  const note = ':ferry\n    :note """a\rb""" .\n';
  const editor = await openServed(context, { 'a.ttl': `${PREFIX}\n${note}\n:tug   :name "🚢";:seats 12.\n` });
  editor.type(':format\n');
  await editor.shows('    :seats 12 .');
  await editor.saves('a.ttl', `${PREFIX}\n${note}\n:tug\n    :name "🚢" ;\n    :seats 12 .\n`);
});

for (const [where, text, expected] of [
  ['at the end of a file', '|', ':a a :B ;\n    :c :d ,\n    :e ;\n    :f :g .\n:h\n    :i :j .\n:k :l :m .'],
  ['before a statement', '|\n\n:x :y :z .', ':a a :B ;\n    :c :d .\n:e :f :g .'],
  ['in a graph', ':g {\n    |\n}', ':a a :B ;\n        :c :d .\n    :e :f :g .'],
  ['in brackets', ':a a :B ;\n    :c [|\n    ] .', '\n        :d :e ;\n        :f :g'],
]) {
  test(`typing ${where} indents`, async context => {
    const editor = await Editor.open(context, config, { 'a.trig': `${PREFIX}${text}\n` });
    editor.find('|');
    editor.type(`c${expected.replace(/^ +/gm, '')}`);
    await editor.shows(' INS ');
    await editor.escape();
    await editor.saves('a.trig', `${PREFIX}${text.replace('|', expected)}\n`);
  });
}

for (const [keys, expected] of [
  ['maf', ':ferry :at :quay, :pier ; :seats 120 .'],
  ['mif', ':at :quay, :pier ; :seats 120'],
  ['mie', ':at :quay, :pier'],
  ['mae', ':at :quay, :pier ;'],
  ['mia', ':pier'],
  ['mit', ':ferry :at :quay, :pier ; :seats 120 . :tug :at :dock .'],
  ['mat', ':g { :ferry :at :quay, :pier ; :seats 120 . :tug :at :dock . }'],
]) {
  test(`${keys} selects ${expected}`, async context => {
    const text = `${PREFIX}:g { :ferry :at :quay, :pier ; :seats 120 . :tug :at :dock . }\n`;
    const editor = await Editor.open(context, config, { 'a.trig': text });
    editor.find(':pier');
    editor.type(`${keys}d`);
    await editor.saves('a.trig', text.replace(expected, ''));
  });
}
