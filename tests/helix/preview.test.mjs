// This test reaches the browser's preview from a real Helix, and stands in for the page.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Editor, eventually, folderWith } from './editor.mjs';

// Helix finds these first, so it opens no real browser.
const launchers = folderWith({});
for (const name of ['xdg-open', 'open']) {
  fs.writeFileSync(path.join(launchers, name), `#!/bin/sh\necho "$1" >"\${0%/*}/address"\n`, { mode: 0o755 });
}
process.env.PATH = `${launchers}:${process.env.PATH}`;

const config = folderWith({
  'helix/languages.toml': `
[language-server.turtle12]
command = "turtle12"
args = ["lsp"]

[[language]]
name = "turtle"
scope = "source.turtle"
file-types = ["ttl"]
language-servers = ["turtle12"]
`,
});

test('a code action opens the preview, and a click moves the cursor', async t => {
  const editor = await Editor.open(t, config, { 'a.ttl': 'PREFIX : <urn:x:>\n\n:ferry :at :quay .\n:tug :at' });
  await editor.shows('●');
  editor.type(' a');
  await editor.shows('Open the preview in a browser');
  // It is the last in the menu, which wraps around.
  editor.type('\x10\n');
  const address = await eventually(() => new URL(fs.readFileSync(path.join(launchers, 'address'), 'utf8').trim()));

  const start = { line: 2, character: 11 };
  const location = { uri: pathToFileURL(path.join(editor.folder, 'a.ttl')).href, range: { start, end: start } };
  const response = await fetch(new URL(`messages${address.search}`, address), {
    method: 'POST',
    headers: { Origin: address.origin },
    body: JSON.stringify({ type: 'reveal', location, takeFocus: false }),
  });
  assert.deepEqual(await response.json(), { result: null });
  await editor.shows(' 3:12');
  assert.equal(editor.screen().match(/:ferry/g).length, 1, 'the window is not split');
});
