// Makes the .vsix. It is put together in a temporary folder, so it holds just what is listed here.

import { statSync } from 'node:fs';
import { chmod, copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';
import { bundle, EXTENSION_FOLDER } from './bundle';
import { notices } from './notices';
import { copyVocabularies } from './vocabularies';

const USAGE = 'usage: npm run package -- --server PATH [--out FILE] [--target VSCE_TARGET]';
const COPIED_FILES = [
  'package.json',
  'README.md',
  'icon.png',
  'language-configuration.json',
  'sparql-configuration.json',
  'snippets.json',
  '../../LICENSE',
];

async function main(): Promise<void> {
  const text = { type: 'string' } as const;
  const { server, out, target } = parseArgs({ options: { server: text, out: text, target: text } }).values;
  if (!server) throw new Error(`--server is missing\n${USAGE}`);
  const program = fromCaller(server);
  if (!statSync(program, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`there is no server at ${program}; build it with \`cargo build --release\``);
  }
  const packagePath = fromCaller(out ?? `turtle12-${target ? `${target}-` : ''}${manifest.version}.vsix`);

  const stage = await mkdtemp(path.join(tmpdir(), 'turtle12-vsix-'));
  try {
    await stageServer(stage, program, target ?? process.platform);
    await stageExtension(stage);
    await mkdir(path.dirname(packagePath), { recursive: true });
    await createVSIX({ cwd: stage, packagePath, target, dependencies: false, allowMissingRepository: true });
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

/** npm moves into the package's folder before it runs a script. */
function fromCaller(file: string): string {
  return path.resolve(process.env.INIT_CWD ?? '.', file);
}

async function stageServer(stage: string, program: string, platform: string): Promise<void> {
  const staged = path.join(stage, 'server', platform.startsWith('win32') ? 'turtle12.exe' : 'turtle12');
  await mkdir(path.dirname(staged));
  await copyFile(program, staged);
  await chmod(staged, 0o755);
}

async function stageExtension(stage: string): Promise<void> {
  const bundledPackages = await bundle(path.join(stage, 'dist'));
  await copyVocabularies(path.join(stage, 'vocabularies'));
  await writeFile(path.join(stage, 'CREDITS.md'), await notices(bundledPackages));
  for (const file of COPIED_FILES) {
    await copyFile(path.join(EXTENSION_FOLDER, file), path.join(stage, path.basename(file)));
  }
  // vsce warns unless it is told what to leave out.
  await writeFile(path.join(stage, '.vscodeignore'), '');
}

main().catch((error: unknown) => {
  console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});
