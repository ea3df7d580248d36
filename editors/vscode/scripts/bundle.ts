import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { GRAMMARS } from '../src/grammars';
import { workerText } from './workerText';

export const EXTENSION_FOLDER = path.resolve(__dirname, '..');

/** Writes the code and the grammars into `folder`. Returns the folders of the packages that the code holds. */
export async function bundle(folder: string): Promise<string[]> {
  const common = {
    absWorkingDir: EXTENSION_FOLDER,
    outdir: folder,
    bundle: true,
    minify: true,
    metafile: true,
    target: 'es2022',
  } as const;
  const workerInputs: string[] = [];
  const builds = await Promise.all([
    esbuild.build({
      ...common,
      entryPoints: { extension: 'src/extension/main.ts' },
      platform: 'node',
      external: ['vscode'],
    }),
    esbuild.build({ ...common, entryPoints: { webview: 'src/webview/main.tsx' }, plugins: [workerText(workerInputs)] }),
    esbuild.build({ ...common, entryPoints: { webview: 'src/webview/styles/index.css' }, target: 'chrome122' }),
  ]);

  await mkdir(path.join(folder, 'grammars'), { recursive: true });
  for (const grammar of GRAMMARS) {
    await writeFile(path.join(folder, 'grammars', `${grammar.scopeName}.json`), JSON.stringify(grammar));
  }

  const inputs = [...workerInputs, ...builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))];
  const packages = inputs.flatMap(input => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  return [...new Set(packages)].sort().map(relative => path.join(EXTENSION_FOLDER, relative));
}
