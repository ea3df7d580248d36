// These tests reach the server's features in a real VS Code, and judge only what the window shows.

import { expect, test } from '../support/fixtures';
import { FERRY, PREFIX } from '../support/texts';

test('a diagnostic appears and clears', async ({ code }) => {
  await code.open('slip.ttl', `${PREFIX}:ferry :at :quay .\n`);
  await code.goTo(2, 19);
  await code.press('Backspace');
  await expect(code.errors).toHaveCount(1);
  await code.type('.');
  await expect(code.errors).toHaveCount(0);
});

test('a quick fix mends a slip, and the file is then formatted', async ({ code }) => {
  await code.open('fix.ttl', `${PREFIX}\n:ferry   :at   :quay\n`);
  await expect(code.errors).toHaveCount(1);
  await code.goTo(3, 21);
  await code.chooseAction('`.`');
  await expect(code.errors).toHaveCount(0);
  await code.command('Format Document');
  await expect.poll(() => code.text.innerText()).toMatch(/:ferry\s:at\s:quay\s\./);
});

test('hover shows triples, in colour', async ({ code }) => {
  await code.open('hover.ttl', FERRY);
  await code.openPreview();
  await code.goTo(3, 2);
  const hover = await code.hover();
  await expect(hover).toContainText('rdf:reifies <<( :ferry :at :sea )>>');
  await expect(hover.locator('.monaco-tokenized-source span:not(.mtk1)').first()).toBeVisible();
});

test('hover describes a term from a bundled vocabulary', async ({ code }) => {
  await code.open('described.ttl', 'PREFIX foaf: <http://xmlns.com/foaf/0.1/>\n<#a> foaf:knows <#b> .\n');
  await code.goTo(2, 13);
  // Vocabularies are read in the background.
  await expect(async () => {
    await code.press('Escape');
    await expect(await code.hover()).toContainText('A person known by this person', { timeout: 3000 });
  }).toPass({ timeout: 60_000 });
});

test('definition jumps to where a reifier is named', async ({ code }) => {
  await code.open('definition.ttl', `${PREFIX}:tug :at :dock ~ :call .\n:log :cites :call .\n`);
  await code.openPreview();
  await code.goTo(3, 15);
  await code.press('F12');
  await expect(code.cursor).toHaveText('Ln 2, Col 18');
});

test('references reach a file that is not open', async ({ code }) => {
  code.write('fleet/skiff.nt', '<urn:tug> <urn:tows> <http://example.org/harbour/skiff> .\n');
  // With only one other reference, VS Code would go there and show no list.
  await code.open('references.ttl', `${PREFIX}:skiff :at :quay .\n:gull :on :skiff .\n`);
  await code.goTo(2, 3);
  // The server hears of the new file from a watcher.
  await expect(async () => {
    await code.press('Escape', 'Shift+F12');
    await expect(code.page.locator('.ref-tree')).toContainText('skiff.nt', { timeout: 5000 });
  }).toPass({ timeout: 60_000 });
});

test('rename edits a file that is not open, in its own spelling', async ({ code }) => {
  code.write(
    'fleet/far.ttl',
    'PREFIX h: <http://example.org/harbour/>\nh:crane h:lifts h:barge ; h:note "h:barge" .\n',
  );
  await code.open('near.ttl', `${PREFIX}:barge :at :quay .\n`);
  await code.openPreview();
  await code.goTo(2, 3);
  await code.press('F2');
  const name = code.page.locator('input.rename-input');
  await expect(name).toBeFocused();
  await name.fill((await name.inputValue()).replace('barge', 'lighter'));
  await code.press('Enter');
  await expect(code.text).toContainText(':lighter :at :quay');
  await expect.poll(() => code.read('fleet/far.ttl')).toContain('h:lifts h:lighter ; h:note "h:barge"');
});

test('completion offers a built-in term and declares its prefix', async ({ code }) => {
  await code.open('complete.ttl', `${PREFIX}\n`);
  await code.openPreview();
  await code.goTo(3, 1);
  await code.type(':buoy skos:prefL');
  // Keys that come this fast can outrun the list that opens by itself.
  await expect(async () => {
    await code.press('Escape', 'Control+Space');
    await code.suggestions.filter({ hasText: 'prefLabel' }).first().click({ timeout: 10_000 });
  }).toPass({ timeout: 60_000 });
  await expect(code.text).toContainText(':buoy skos:prefLabel');
  await expect(code.text).toContainText('PREFIX skos: <http://www.w3.org/2004/02/skos/core#>');
});

test('the new brackets close themselves, and can be typed over', async ({ code }) => {
  const line = '<< :a :b <c> >> :says <<( :a :b "c" )>> {| :by [ :n => :p ( 1 ) ] |} .';
  await code.open('brackets.ttl', PREFIX);
  await code.awaitColours('PREFIX');
  await code.goTo(2, 1);
  await code.type(line);
  const typed = code.text.locator('.view-line', { hasText: ':says' });
  await expect(typed).toHaveText(line);
  await code.type(' :a :b :c {| :d <<(');
  await expect(typed).toHaveText(`${line} :a :b :c {| :d <<()>>|}`);
});

test('Enter indents the rest of a statement, and goes back after its end', async ({ code }) => {
  const lines = [':s1', '    :p 2 .', ':s :p 3,', '    4 ;', '    :p 5 .', ':s :p6 [ :n =>'];
  await code.open('indent.ttl', '');
  for (const [index, line] of lines.entries()) {
    const number = String(index + 1);
    const [before, after] = line.trim().split(number);
    await code.type(before + number);
    await code.awaitColours(number);
    await code.type(after);
    await code.press('Escape', 'Enter');
  }
  await code.type(':p 7');
  await code.press('Control+S');
  await expect.poll(() => code.read('indent.ttl')).toBe([...lines, '    :p 7', ']'].join('\n'));
});

test('Enter adds no indent to a long string', async ({ code }) => {
  await code.open('string.ttl', ':cook :says """Tales;""" .');
  await code.awaitColours('Tales');
  await code.goTo(1, 22);
  await code.press('Enter', 'Control+S');
  await expect.poll(() => code.read('string.ttl')).toBe(':cook :says """Tales;\n""" .');
});

test('a snippet is inserted from the palette', async ({ code }) => {
  await code.open('snippet.ttl', '');
  await code.command('Snippets: Insert Snippet');
  await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Named list' }).click();
  await expect(code.text).toHaveText('( :name => :item )');
});
