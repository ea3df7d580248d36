// These tests edit a SPARQL file in a real VS Code, beside its data and beside another extension for SPARQL.

import { expect, test } from '../support/fixtures';
import { Preview } from '../support/preview';

const PREFIX = 'PREFIX line: <http://example.org/line/>\n';
const FLEET = `${PREFIX}line:gull a line:Ferry ; line:runsTo line:north {| line:since 2020 |} .\nline:ann line:age 40 .\n`;

test.afterEach(({ code }) => code.configure({}));

test('a query shows an error, completes from the data, hovers an annotation and runs', async ({ code }) => {
  code.write('lines.ttl', FLEET);
  const query = 'SELECT ?ferry ?year WHERE {\n  ?ferry a line:Ferry ;\n     ?quay {| line:since ?year |} .\n}\n';
  await code.open('since.rq', PREFIX + query);
  await expect(code.errors).toHaveCount(1);

  await code.goTo(4, 5);
  await code.type('line:');
  // The server hears of the data from a watcher. `line:age` would be first in the alphabet.
  await expect(async () => {
    await code.press('Escape', 'Control+Space');
    await expect(code.suggestions.first()).toContainText('line:runsTo', { timeout: 3000 });
  }).toPass({ timeout: 60_000 });
  await code.press('Tab');
  await expect(code.errors).toHaveCount(0);

  await code.goTo(4, 24);
  await expect(await code.hover()).toContainText('<<( ?ferry line:runsTo ?quay )>>');
  await code.press('Escape');

  await code.editor.getByRole('button', { name: 'Run the query' }).click();
  const preview = new Preview(code.page);
  await preview.expectTerms(preview.view.locator('.result'), ['line:gull 2020']);
});

test("another extension's formatter still serves a query", async ({ code }) => {
  await code.open('neighbour.sparql', 'ASK { ?s ?p }\n');
  await expect(code.errors).toHaveCount(1);
  await code.command('Format Document');
  await expect(code.text).toContainText(/formatted\sby\sthe\sneighbour/);
});

test('one setting turns queries off and on, and config.ru stays Ruby', async ({ code }) => {
  const language = code.page.locator('[id="status.editor.mode"]');
  await code.open('config.ru', 'run App\n');
  await expect(language).toHaveText('Ruby');
  await code.open('clear.ru', 'DELETE WHERE { ?s ?p }\n');
  await expect(language).toHaveText('SPARQL');
  await code.awaitColours('DELETE');
  await expect(code.errors).toHaveCount(1);
  code.configure({ 'turtle12.sparql.enabled': false });
  await expect(code.errors).toHaveCount(0);

  // Once the new server has answered for Turtle, it would have for the update.
  await code.open('served.ttl', '<urn:s> <urn:p> .\n');
  await expect(code.errors).toHaveCount(1);
  await code.open('clear.ru');
  await code.awaitColours('DELETE');
  await expect(code.errors).toHaveCount(0);
  code.configure({});
  await expect(code.errors).toHaveCount(1);
});
