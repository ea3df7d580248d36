import path from 'node:path';
import * as esbuild from 'esbuild';

/**
 * Makes `import text from './name?worker'` give that module, bundled, as a string. A webview can start a worker only
 * from a blob, so the page has to carry the text. The files that went into it are added to `inputs`.
 */
export function workerText(inputs: string[]): esbuild.Plugin {
  return {
    name: 'worker-text',
    setup(build) {
      const { absWorkingDir = '.', minify, target } = build.initialOptions;
      build.onResolve({ filter: /\?worker$/ }, ({ path: name, resolveDir }) => ({
        namespace: 'worker',
        path: path.relative(absWorkingDir, path.join(resolveDir, name.replace(/\?worker$/, '.ts'))),
      }));
      build.onLoad({ namespace: 'worker', filter: /./ }, async ({ path: entry }) => {
        const options = { absWorkingDir, minify, target, bundle: true, metafile: true, write: false } as const;
        const { outputFiles, metafile } = await esbuild.build({ ...options, entryPoints: [`./${entry}`] });
        inputs.push(...Object.keys(metafile.inputs));
        return { contents: outputFiles[0]?.text, loader: 'text' };
      });
    },
  };
}
