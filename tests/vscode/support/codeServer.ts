// This helper starts the VS Code that the tests drive: its server build, which a browser shows.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { addNeighbour } from './neighbour';

/** Installs the .vsix into a new profile under `home`, and serves VS Code on loopback. */
export async function startCodeServer(home: string) {
  const { TURTLE12_EDITOR: editor, TURTLE12_VSIX: vsix } = process.env;
  if (!editor || !vsix) throw new Error('Run these tests with tests/vscode/run.');
  const node = path.join(editor, 'node');
  // A bare environment: no marketplace, no user's configuration, and no turtle12 from a checkout on PATH.
  const options = { cwd: home, env: { PATH: '/usr/bin:/bin', HOME: home, EXTENSIONS_GALLERY: '{}' } };
  const common = [
    path.join(editor, 'code-server/out/node/entry.js'),
    `--user-data-dir=${home}/data`,
    `--extensions-dir=${home}/extensions`,
    '--disable-telemetry',
    '--disable-update-check',
  ];
  execFileSync(node, [...common, '--install-extension', vsix], options);
  addNeighbour(`${home}/extensions`);

  const serving = ['--bind-addr=127.0.0.1:0', '--auth=none', '--disable-proxy'];
  const server = spawn(node, [...common, ...serving], {
    ...options,
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = once(server, 'exit');
  const endGroup = () => {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid!, 'SIGKILL');
  };
  process.once('exit', endGroup);

  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    server.stdout.on('data', chunk => {
      output += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (address) resolve(address);
    });
    void exited.then(() => reject(new Error(`code-server exited:\n${output}`)));
  });

  return {
    url,
    async stop() {
      endGroup();
      await exited;
    },
  };
}
