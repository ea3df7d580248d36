import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { GRAMMARS } from '../src/grammars';
import { workerText } from './workerText';

export const EXTENSION_FOLDER = path.resolve(__dirname, '..');

const COMMON = {
  absWorkingDir: EXTENSION_FOLDER,
  bundle: true,
  minify: true,
  metafile: true,
  target: 'es2022',
} as const;

/** Writes the code and the grammars into `folder`. Returns the folders of the packages that the code holds. */
export async function bundle(folder: string): Promise<string[]> {
  const [pagePackages, extension] = await Promise.all([
    bundlePage(folder),
    esbuild.build({
      ...COMMON,
      outdir: folder,
      entryPoints: { extension: 'src/extension/main.ts' },
      platform: 'node',
      external: ['vscode'],
    }),
  ]);

  await mkdir(path.join(folder, 'grammars'), { recursive: true });
  for (const grammar of GRAMMARS) {
    await writeFile(path.join(folder, 'grammars', `${grammar.scopeName}.json`), JSON.stringify(grammar));
  }
  return [...new Set([...pagePackages, ...packagesIn(Object.keys(extension.metafile.inputs))])].sort();
}

/** Like `bundle`, for the preview's page alone. VS Code and a browser run the same files. */
export async function bundlePage(folder: string): Promise<string[]> {
  const mark = '/* @generated from editors/vscode/src/webview by `npm run embed` or `npm run build`. Do not edit. */';
  const page = { ...COMMON, outdir: folder, banner: { js: mark, css: mark } };
  const workerInputs: string[] = [];
  const builds = await Promise.all([
    esbuild.build({ ...page, entryPoints: { webview: 'src/webview/main.tsx' }, plugins: [workerText(workerInputs)] }),
    esbuild.build({
      ...page,
      entryPoints: { webview: 'src/webview/styles/index.css', browser: 'src/webview/hosts/browser.css' },
      target: 'chrome122',
    }),
    esbuild.build({ ...page, entryPoints: ['icon.svg'], loader: { '.svg': 'copy' } }),
  ]);
  return packagesIn([...workerInputs, ...builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))]);
}

function packagesIn(inputs: string[]): string[] {
  const packages = inputs.flatMap(input => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  return [...new Set(packages)].sort().map(relative => path.join(EXTENSION_FOLDER, relative));
}
