// These tests run `editors/helix/install` on the configurations that people already have.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { folderWith, health, install, root } from './editor.mjs';

const LANGUAGES = 'helix/languages.toml';
const QUERIES = ['Highlight', 'Textobject', 'Indent'];

function languagesIn(config) {
  return fs.readFileSync(path.join(config, LANGUAGES), 'utf8');
}

function assertHealthy(config) {
  const report = stripVTControlCharacters(health(config, 'turtle'));
  for (const line of ['✓ turtle12', 'parser: ✓', ...QUERIES.map(kind => `${kind} queries: ✓`)]) {
    assert.ok(report.includes(line), report);
  }
}

test("it keeps the user's entries, and adds its own once", () => {
  const own = '[[language]]\nname = "rust"\nauto-format = false';
  const config = folderWith({ [LANGUAGES]: own });
  assert.equal(install(config).status, 0);
  const first = languagesIn(config);
  assert.ok(first.startsWith(`${own}\n`));
  assert.equal(install(config).status, 0);
  assert.equal(languagesIn(config), first);
  assertHealthy(config);
});

test('it works from a folder whose name TOML must escape', () => {
  const checkout = path.join(folderWith({}), 'a "b" & c');
  for (const part of ['editors/helix', 'tree-sitter-turtle12/src']) {
    fs.cpSync(path.join(root, part), path.join(checkout, part), { recursive: true });
  }
  const config = folderWith({});
  const { status, stderr } = install(config, checkout);
  assert.equal(status, 0, stderr);
  assertHealthy(config);
});

for (const [what, own, reason] of [
  ['another entry for Turtle', '[[language]]\nname = "turtle"\n', /Replace them with these:.*grammar = "turtle12"/s],
  ['a table that cannot be added to', 'language-server = { x = { command = "x" } }\n', /could not read/],
]) {
  test(`it leaves a file with ${what} alone, and says why`, () => {
    const config = folderWith({ [LANGUAGES]: own });
    const { status, stderr } = install(config);
    assert.equal(status, 1);
    assert.match(stderr, reason);
    assert.equal(languagesIn(config), own);
  });
}
