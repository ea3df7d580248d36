// These fixtures give a test the preview's page in Chromium, a folder, and programs that end with the test.

import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { test as base, expect, type Browser, type Page } from '@playwright/test';
import { launchBrowser } from './fixtures';
import { Preview } from './preview';

export { expect } from '@playwright/test';

export function program(variable: 'TURTLE12_BIN' | 'TURTLE12_NEOVIM') {
  const file = process.env[variable];
  if (!file) throw new Error('Run these tests with tests/vscode/run.');
  return file;
}

export class Desk {
  readonly folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'turtle12-browser-')));
  private readonly processes: ChildProcess[] = [];

  constructor(readonly page: Page) {}

  write(name: string, text: string, mode?: number) {
    const file = path.join(this.folder, name);
    writeFileSync(file, text, { mode });
    return file;
  }

  start(file: string, args: string[], env = process.env) {
    const child = spawn(file, args, { cwd: this.folder, env, stdio: ['ignore', 'pipe', 'ignore'] });
    this.processes.push(child);
    return child;
  }

  /** Runs `turtle12 preview`, and opens the address that it prints. */
  async preview(name: string, text: string) {
    const server = this.start(program('TURTLE12_BIN'), ['preview', this.write(name, text), '--no-open']);
    const [address] = await once(createInterface(server.stdout), 'line');
    return { server, address: address as string, preview: await this.open(address) };
  }

  async open(address: string) {
    await this.page.goto(address);
    const preview = new Preview(this.page, this.page);
    await expect(preview.summary).toContainText('triple');
    return preview;
  }

  async clear() {
    const running = this.processes.filter(child => child.exitCode === null && child.signalCode === null);
    await Promise.all(running.map(child => child.kill() && once(child, 'exit')));
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Each test also checks that the page threw nothing, kept to its policy, and asked no other server for anything. */
export const test = base.extend<{ desk: Desk }, { chromium: Browser }>({
  chromium: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      await using browser = await launchBrowser();
      await use(browser);
    },
    { scope: 'worker' },
  ],

  desk: async ({ chromium }, use) => {
    await using context = await chromium.newContext({ viewport: { width: 1000, height: 700 } });
    const desk = new Desk(await context.newPage());
    const faults: string[] = [];
    const origins = new Set<string>();
    desk.page.on('pageerror', error => faults.push(error.message));
    desk.page.on('console', message => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
    desk.page.on('request', request => origins.add(new URL(request.url()).origin));
    await use(desk);
    await desk.clear();
    expect(faults).toEqual([]);
    expect([...origins]).toEqual([new URL(desk.page.url()).origin]);
  },
});
