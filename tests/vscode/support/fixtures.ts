// These fixtures give each test a VS Code window. Tests share one, which is replaced only after a failure.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { chromium, test as base } from '@playwright/test';
import { startCodeServer } from './codeServer';
import { CLOSE_ALL, RESTART, Workbench } from './workbench';

export { expect } from '@playwright/test';

const SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'workbench.enableExperiments': false,
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.editor.useModal': 'off',
  'workbench.reduceMotion': 'on',
  'editor.minimap.enabled': false,
  // The preview must follow edits that are not saved.
  'files.autoSave': 'off',
  'security.workspace.trust.startupPrompt': 'never',
};

interface Options {
  /** Whether VS Code asks for trust. If so, the workspace starts untrusted. */
  workspaceTrust: boolean;
  pixelRatio: number;
}

/** One editor serves all the tests that have the same options. Each test starts with no file open. */
export const test = base.extend<{ code: Workbench }, Options & { workbench: Workbench }>({
  workspaceTrust: [false, { scope: 'worker', option: true }],
  pixelRatio: [1, { scope: 'worker', option: true }],

  workbench: [
    async ({ workspaceTrust, pixelRatio }, use) => {
      const home = mkdtempSync(path.join(tmpdir(), 'turtle12-vscode-'));
      // Every test also checks that paths with spaces and other letters survive.
      const folder = path.join(home, 'Sternwarte Süd');
      for (const made of [`${folder}/.vscode`, `${home}/data/User`]) mkdirSync(made, { recursive: true });
      const settings = { ...SETTINGS, 'security.workspace.trust.enabled': workspaceTrust };
      writeFileSync(`${home}/data/User/settings.json`, JSON.stringify(settings));
      writeFileSync(`${home}/data/User/keybindings.json`, JSON.stringify([CLOSE_ALL, RESTART]));
      writeFileSync(`${folder}/.vscode/settings.json`, '{}');

      const server = await startCodeServer(home);
      try {
        await using browser = await launchBrowser();
        const page = await browser.newPage({ viewport: { width: 1400, height: 760 }, deviceScaleFactor: pixelRatio });
        page.setDefaultTimeout(60_000);
        await page.goto(`${server.url}/?folder=${encodeURIComponent(folder)}`, { timeout: 120_000 });
        await page.getByRole('treeitem', { name: '.vscode' }).waitFor({ timeout: 120_000 });
        await page.keyboard.press('Control+B');
        await use(new Workbench(page, folder));
      } finally {
        await server.stop();
        rmSync(home, { recursive: true, force: true, maxRetries: 5 });
      }
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  code: async ({ workbench }, use, info) => {
    await use(workbench);
    // After a failure Playwright starts a new editor.
    if (info.status === 'passed') await workbench.closeAll();
    else await info.attach('window', { path: await saveScreenshot(workbench, info.outputPath('window.png')) });
  },
});

export function launchBrowser() {
  return chromium.launch({
    executablePath: execFileSync('which', [process.env.CHROMIUM ?? 'chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
}

async function saveScreenshot({ page }: Workbench, file: string) {
  await page.screenshot({ path: file });
  return file;
}
