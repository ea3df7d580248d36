// This times `turtle12 preview` from the click on Graph to the frame that shows the picture. Each sample is a new page,
// so no code is warm.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Browser } from '@playwright/test';
import { program } from '../support/browser';
import { launchBrowser } from '../support/fixtures';

const SAMPLES = 3;

async function sample(browser: Browser, address: string) {
  const session = await browser.newBrowserCDPSession();
  const renderers = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return new Map(processInfo.filter(({ type }) => type === 'renderer').map(({ id, cpuTime }) => [id, cpuTime]));
  };
  const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
  await page.goto(address);
  await page.locator('.row').first().waitFor();
  const before = await renderers();
  const seconds = await page.evaluate(async () => {
    const start = performance.now();
    document.getElementById('tab-Graph')!.click();
    await new Promise(resolve =>
      new MutationObserver(() => document.querySelector('.node') && resolve(0)).observe(document.body, {
        childList: true,
        subtree: true,
      }),
    );
    await new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    return (performance.now() - start) / 1000;
  });
  const cpuSeconds = [...(await renderers())].reduce((sum, [id, time]) => sum + time - (before.get(id) ?? time), 0);
  const summary = await page.locator('#view-Graph .summary').textContent();
  await page.close();
  return { seconds, cpuSeconds, summary };
}

async function time(browser: Browser, file: string) {
  const server = spawn(program('TURTLE12_BIN'), ['preview', file, '--no-open'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const [address] = await once(createInterface(server.stdout), 'line');
    const samples = [];
    while (samples.length < SAMPLES) samples.push(await sample(browser, address));
    const [seconds, cpuSeconds] = [samples.map(own => own.seconds), samples.map(own => own.cpuSeconds)];
    console.log(JSON.stringify({ seconds, cpuSeconds, summary: samples[0].summary }));
  } finally {
    server.kill();
  }
}

async function main() {
  await using browser = await launchBrowser();
  for (const file of process.argv.slice(2)) await time(browser, file);
}

void main();
