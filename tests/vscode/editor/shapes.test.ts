import { rmSync } from 'node:fs';
import path from 'node:path';
import { example } from '../support/files';
import { expect, test } from '../support/fixtures';

test.beforeEach(({ code }) => {
  for (const name of ['turtle12.toml', 'shapes.ttl', 'fleet.ttl']) code.write(name, example(`fleet/${name}`));
});

test.afterEach(({ code }) => {
  for (const name of ['turtle12.toml', 'shapes.ttl']) rmSync(path.join(code.folder, name));
});

test('a violation shows on the value as it is typed, and shapes help to mend it', async ({ code }, info) => {
  const lines = example('fleet/fleet.ttl').split('\n');
  const line = lines.indexOf('    :status "active" ;') + 1;
  await code.open('fleet.ttl');
  await code.goTo(line, 17);
  await code.type('t');
  await expect(code.errors).toHaveCount(1);
  const value = code.text.getByText('"acttive"');
  await expect(async () => {
    const [marked, written] = [await code.errors.boundingBox(), await value.boundingBox()];
    for (const side of ['x', 'y', 'width'] as const) expect(Math.abs(marked![side] - written![side])).toBeLessThan(4);
  }).toPass({ timeout: 20_000 });
  await code.press('Escape');
  await expect(await code.hover()).toContainText(':heron has :status "acttive"; :VesselShape wants "active"');
  await code.page.screenshot({ path: info.outputPath('violation.png') });
  await code.press('Escape');
  await code.chooseAction('Change to `"active"`');
  await expect(code.errors).toHaveCount(0);

  await code.press('Control+Shift+K');
  await expect(code.errors.first()).toBeVisible();
  await code.chooseAction('Add `:status "laid up"`');
  await expect(code.errors).toHaveCount(0);
  await code.press('Control+S');
  await expect.poll(() => code.read('fleet.ttl')).toContain('|} ;\n    :status "laid up" .\n');

  await code.press('Control+End');
  await code.type(':otter a :Ferry ; :');
  await expect(code.suggestions.first()).toContainText(/:name.*required by :VesselShape/);
  await code.page.screenshot({ path: info.outputPath('completion.png') });
});
