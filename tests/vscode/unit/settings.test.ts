// These tests check which settings the extension sends, and which server it chooses, without a real editor.

import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import manifest from '../../../editors/vscode/package.json';
import { findServer } from '../../../editors/vscode/src/extension/serverProgram';
import { userSettings } from '../../../editors/vscode/src/extension/userSettings';
import { ROOT } from '../support/files';

const SETTINGS = Object.keys(manifest.contributes.configuration.properties).map(name => name.replace('turtle12.', ''));

function sent(chosen: Record<string, unknown>) {
  return userSettings({
    get: name => chosen[name] ?? 'default',
    inspect: name => ({ key: name, defaultValue: 'default', globalValue: chosen[name] }),
  });
}

test('only the settings that the user has set are sent', () => {
  expect(sent({ strict: false, language: '', 'format.indent': 'tab', 'format.lineWidth': 80 })).toEqual({
    strict: false,
    format: { indent: 'tab', lineWidth: 80 },
  });
});

test("every setting but the extension's own can reach the server", () => {
  const kept = SETTINGS.filter(name => Object.keys(sent({ [name]: 1 })).length === 0);
  expect(kept).toEqual(['sparql.enabled', 'server.path']);
});

test('the manual names every command and setting', () => {
  const manual = readFileSync(path.join(ROOT, 'docs/vscode.md'), 'utf8');
  const names = [
    ...manifest.contributes.commands.map(({ command }) => command),
    ...SETTINGS.map(name => `turtle12.${name}`),
  ];
  expect(names.filter(name => !manual.includes(`\`${name}\``))).toEqual([]);
});

test.describe('choosing the server', () => {
  function program(name: string, script = 'exit 0') {
    const file = test.info().outputPath(name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return file;
  }

  function find(setting: object, trusted: boolean) {
    const folder = test.info().outputPath();
    return findServer({ setting, trusted, workspaceFolder: `${folder}/work`, extensionFolder: `${folder}/extension` });
  }

  test('a workspace chooses it only when trusted', async () => {
    const [bundled, own] = [program('extension/server/turtle12'), program('work/bin/own')];
    for (const setting of [{ workspaceValue: own }, { globalValue: 'bin/own' }]) {
      expect(await find(setting, true)).toBe(own);
      expect(await find(setting, false)).toBe(bundled);
    }
  });

  test('a bundled server that lost its file mode still runs', async () => {
    const bundled = program('extension/server/turtle12');
    chmodSync(bundled, 0o644);
    expect(await find({}, true)).toBe(bundled);
  });

  test('a server that does not run is reported with the cause and what to do', async () => {
    program('extension/server/turtle12', 'echo "wrong libc" >&2; exit 1');
    await expect(find({}, true)).rejects.toThrow(/does not run \(wrong libc\)\. Install the extension/);
  });
});
