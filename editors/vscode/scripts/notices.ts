import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { EXTENSION_FOLDER } from './bundle';

/** The credit for the vocabularies, followed by the licence of each bundled package. */
export async function notices(packageFolders: string[]): Promise<string> {
  const credits = await readFile(path.join(EXTENSION_FOLDER, 'CREDITS.md'), 'utf8');
  return [credits, '# Bundled code\n', ...(await Promise.all(packageFolders.map(licence)))].join('\n');
}

async function licence(folder: string): Promise<string> {
  const manifest = await readFile(path.join(folder, 'package.json'), 'utf8');
  const { name, version } = JSON.parse(manifest) as { name: string; version: string };
  const file = (await readdir(folder)).find(entry => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file to ship with it`);
  const text = await readFile(path.join(folder, file), 'utf8');
  return `## ${name} ${version}\n\n${text.trim().replace(/^/gm, '    ')}\n`;
}
