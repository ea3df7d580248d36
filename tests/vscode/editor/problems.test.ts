import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { PREFIX } from '../support/texts';

test.afterEach(({ code }) => code.configure({}));

test('the Problems panel follows the errors of closed files', async ({ code }, info) => {
  code.write('fleet/tug (1)+.ttl', `${PREFIX}:tug :at :pier\n`);
  code.write('fleet/vendor/yawl.ttl', 'sea:yawl <urn:at> <urn:pier> .\n');
  await code.open('fleet/main.ttl', `${PREFIX}:launch :at :pier .\n`);
  await code.command('Problems: Focus on Problems View');
  const rows = code.page.locator('.markers-panel .monaco-list-row');
  const [tug, yawl] = [rows.filter({ hasText: 'tug (1)+.ttl' }), rows.filter({ hasText: 'yawl.ttl' })];
  await expect(tug).toHaveCount(1);
  await expect(yawl).toHaveCount(1);
  await code.page.screenshot({ path: info.outputPath('problems.png') });

  await code.open('fleet/tug (1)+.ttl');
  await expect(code.errors).toHaveCount(1);
  await code.goTo(2, 15);
  await code.type(' .');
  await expect(tug).toHaveCount(0);
  await code.command('View: Revert and Close Editor');
  await expect(tug).toHaveCount(1);

  code.configure({ 'turtle12.exclude': ['vendor/'] });
  await expect(yawl).toHaveCount(0);
  code.configure({ 'turtle12.workspaceDiagnostics': false });
  await expect(tug).toHaveCount(0);
  code.configure({});
  await expect(yawl).toHaveCount(1);
  rmSync(path.join(code.folder, 'fleet/vendor'), { recursive: true });
  await expect(yawl).toHaveCount(0);
  code.write('fleet/tug (1)+.ttl', `${PREFIX}:tug :at :pier .\n`);
  await expect(tug).toHaveCount(0);
  await code.command('View: Toggle Panel Visibility');
});
