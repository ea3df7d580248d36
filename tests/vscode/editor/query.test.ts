// These tests run SPARQL queries in a real VS Code, from the preview, from a file and from a code action.

import { expect, test } from '../support/fixtures';
import { Preview } from '../support/preview';
import { FERRY, PREFIX } from '../support/texts';

test('a query runs again as the document changes, and a result leads to its source', async ({ code }) => {
  await code.open('asked.ttl', FERRY);
  const preview = await code.openPreview();
  const results = preview.view.locator('.result');
  await preview.show('Query');
  await preview.view
    .getByLabel('SPARQL query')
    .fill('SELECT ?r ?who { << :ferry :at :quay ~ ?r >> :by ?who } ORDER BY ?who');
  await preview.expectTerms(results, [':sighting :pilot']);

  await results.getByRole('button', { name: ':pilot' }).click();
  await expect(code.cursor).toContainText('Ln 2,');
  await code.goTo(2, 43);
  await code.type(', 7');
  await preview.expectTerms(results, [':sighting :pilot', ':sighting 7']);
});

test('a bad query gets its place, and a slow one can be cancelled', async ({ code }) => {
  const lines = Array.from({ length: 500 }, (_, index) => `:buoy${index} :depth ${index} .\n`);
  await code.open('slow.ttl', PREFIX + lines.join(''));
  const preview = await code.openPreview();
  await preview.show('Query');
  const query = preview.view.getByLabel('SPARQL query');
  await query.fill('SELECT *\nWHERE { ?s ?p ] }');
  await expect(preview.view.getByRole('alert')).toContainText('Go to 2:');

  await query.fill('SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }');
  await preview.view.getByRole('button', { name: 'Cancel' }).click();
  await expect(preview.summary).toHaveText('Cancelled');
  await query.fill('ASK { :buoy7 :depth 7 }');
  await expect(preview.view.locator('.answer')).toHaveText('true');
});

test('a .rq file runs on the workspace', async ({ code }) => {
  code.write('unopened.ttl', `${PREFIX}\n:lighthouse :flashes 3 .\n`);
  await code.open('flashes.rq', `${PREFIX}SELECT ?what { ?what :flashes 3 }\n`);
  await code.press('Control+Enter');
  const preview = new Preview(code.page);
  await preview.view.getByRole('button', { name: 'lighthouse' }).click();
  await expect(code.activeTab).toContainText('unopened.ttl');
  await expect(code.cursor).toContainText('Ln 3,');
});

test('a query warns of a prefix that the files differ on', async ({ code }) => {
  code.write('north.ttl', 'PREFIX sea: <urn:north:>\nsea:buoy sea:depth 3 .\n');
  code.write('south.ttl', 'PREFIX sea: <urn:south:>\nsea:buoy sea:depth 4 .\n');
  await code.open('depths.rq', 'SELECT ?depth { sea:buoy sea:depth ?depth }\n');
  await code.press('Control+Enter');
  await expect(new Preview(code.page).view.getByText('the files differ on `sea:`')).toBeVisible();
});

test('an action on a reifier opens a query that finds it', async ({ code }) => {
  await code.open('action.ttl', FERRY);
  const preview = await code.openPreview();
  await code.goTo(2, 23);
  await code.chooseAction(/exist/i);
  await expect(preview.view.getByLabel('SPARQL query')).toHaveValue(/ASK[^]*:sighting/);
  await expect(preview.view.locator('.answer')).toHaveText('true');
});
