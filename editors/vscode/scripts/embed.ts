// Renews server/page, the copy of the preview's page that the server holds. With --check, only says whether it is current.

import { cp, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bundlePage, EXTENSION_FOLDER } from './bundle';
import { pageNotices } from './notices';

const EMBEDDED = path.resolve(EXTENSION_FOLDER, '../../server/page');

async function main(): Promise<void> {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  const fresh = await mkdtemp(path.join(tmpdir(), 'turtle12-page-'));
  try {
    await writeFile(path.join(fresh, 'notices.txt'), await pageNotices(await bundlePage(fresh)));
    const stale = await differences(fresh, EMBEDDED);
    if (stale.length === 0) return console.log('server/page is current.');
    if (check) {
      throw new Error(`server/page is out of date (${stale.join(', ')}). Run \`npm run embed\` in editors/vscode.`);
    }
    await rm(EMBEDDED, { recursive: true });
    await cp(fresh, EMBEDDED, { recursive: true });
  } finally {
    await rm(fresh, { recursive: true, force: true });
  }
}

/** The names of the files that differ, or that only one folder has. */
async function differences(left: string, right: string): Promise<string[]> {
  const read = (folder: string, name: string): Promise<string | undefined> =>
    readFile(path.join(folder, name), 'utf8').catch(() => undefined);
  const different = [];
  for (const name of new Set([...(await readdir(left)), ...(await readdir(right))])) {
    if ((await read(left, name)) !== (await read(right, name))) different.push(name);
  }
  return different;
}

main().catch((error: unknown) => {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});
