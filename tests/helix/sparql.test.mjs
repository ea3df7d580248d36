// These tests edit and run a SPARQL file in a real Helix.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { Editor, eventually, folderWith, install } from './editor.mjs';

const PREFIX = 'PREFIX : <http://example.org/>\n';
const config = folderWith({ 'helix/config.toml': '[editor]\nauto-pairs = false\nauto-completion = false\n' });

before(() => {
  const { status, stderr } = install(config);
  assert.equal(status, 0, stderr);
});

for (const name of ['a.rq', 'a.ru', 'a.sparql']) {
  test(`${name} is coloured and checked, also while it is broken`, async context => {
    const editor = await Editor.open(context, config, { [name]: '\n# note\nask { ?boat <urn:p> "text" FILTER(12\n' });
    await editor.shows('●');
    const colours = ['# note', 'ask', '"text"', '12'].map(text => editor.colourOf(text));
    assert.equal(new Set(colours).size, colours.length, colours.join(', '));
    assert.equal(editor.colourOf('FILTER'), editor.colourOf('ask'));
  });
}

test('a code action runs the query, and its results open', async context => {
  const editor = await Editor.open(context, config, {
    'a.rq': `${PREFIX}SELECT ?boat { ?boat :at :quay }\nstray\n`,
    'fleet.ttl': `${PREFIX}:gull :at :quay .\n`,
    '.git/HEAD': '',
  });
  await editor.shows('●');
  editor.type('gexdgg');
  await eventually(() => assert.doesNotMatch(editor.screen(), /stray|●/));
  editor.type(' a');
  await editor.shows('Run the query');
  editor.type('\n');
  await editor.shows('1 result');
  await editor.shows(':gull');
});

test("the user's own SPARQL language is left as it is", () => {
  const own = '[[language]]\nname = "sparql"\nscope = "source.sparql"\nfile-types = ["rq"]\n';
  const theirs = folderWith({ 'helix/languages.toml': own });
  const { status, stdout } = install(theirs);
  assert.equal(status, 0);
  assert.match(stdout, /add "turtle12" to its language-servers/);
  assert.doesNotMatch(fs.readFileSync(path.join(theirs, 'helix/languages.toml'), 'utf8'), /turtle12_sparql/);
  assert.ok(!fs.existsSync(path.join(theirs, 'helix/runtime/queries/sparql')));
});
