// This test checks that a browser's page has every theme variable that the views count on.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT } from '../support/files';

const PAGE = path.join(ROOT, 'editors/vscode/src/webview');

test("each of VS Code's variables that has no fallback is defined for a browser", () => {
  const read = (name: string) => readFileSync(path.join(PAGE, name), 'utf8');
  const names = readdirSync(PAGE, { recursive: true, encoding: 'utf8' }).filter(name => /\.(css|tsx?)$/.test(name));
  const used = names.flatMap(name => read(name).match(/--vscode-[\w-]+(?=[)'])/g) ?? []);
  expect(used).toContain('--vscode-editor-background');
  const theme = read('hosts/browser.css');
  expect(used.filter(variable => !theme.includes(`${variable}:`))).toEqual([]);
});
