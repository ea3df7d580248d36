import { copyFile, mkdir } from 'node:fs/promises';
import path from 'node:path';
import { dependencies } from '../package.json';
import { EXTENSION_FOLDER } from './bundle';

const SCOPE = '@vocabulary/';

/** Copies the N-Quads file of each vocabulary that package.json depends on. */
export async function copyVocabularies(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const name of Object.keys(dependencies).filter(dependency => dependency.startsWith(SCOPE))) {
    const file = `${name.slice(SCOPE.length)}.nq`;
    await copyFile(path.join(EXTENSION_FOLDER, 'node_modules', name, file), path.join(folder, file));
  }
}
