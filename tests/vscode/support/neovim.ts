// This helper gives tests a real Neovim with the plugin, to type into and ask through its socket.

import { execFile } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, program, type Desk } from './browser';
import { ROOT } from './files';

export class Neovim {
  private readonly socket;

  private constructor(private readonly desk: Desk) {
    this.socket = path.join(desk.folder, 'socket');
  }

  /** Waits for the server. Neovim's launcher of browsers is replaced by one that only writes the address down. */
  static async open(desk: Desk, name: string, text: string) {
    const neovim = new Neovim(desk);
    desk.write('xdg-open', '#!/bin/sh\necho "$1" >"$0.log"\n', 0o755);
    symlinkSync(program('TURTLE12_BIN'), path.join(desk.folder, 'turtle12'));
    const plugin = JSON.stringify(path.join(ROOT, 'editors/nvim'));
    const init = desk.write('init.lua', `vim.opt.runtimepath:append(${plugin})\n`);
    const args = ['--headless', '-n', '-i', 'NONE', '-u', init, '--listen', neovim.socket, desk.write(name, text)];
    // With no compiler on this PATH, the plugin spends no time on building its parser.
    desk.start(program('TURTLE12_NEOVIM'), args, { HOME: desk.folder, PATH: desk.folder, LC_ALL: 'C.UTF-8' });
    await expect(async () => {
      expect(await neovim.value('luaeval("#vim.lsp.get_clients({ bufnr = 0 })")')).toBe('1');
    }).toPass({ timeout: 60_000 });
    return neovim;
  }

  async type(keys: string) {
    await this.remote('--remote-send', keys);
  }

  value(expression: string) {
    return this.remote('--remote-expr', expression);
  }

  /** The line's number, and its text from the cursor on. */
  atCursor() {
    return this.value(`line('.') .. ' ' .. getline('.')[col('.') - 1:]`);
  }

  /** Shows in Chromium the address that Neovim has asked the system to open. */
  async openedPage() {
    const log = path.join(this.desk.folder, 'xdg-open.log');
    await expect.poll(() => existsSync(log) && readFileSync(log, 'utf8').endsWith('\n')).toBe(true);
    return this.desk.open(readFileSync(log, 'utf8').trim());
  }

  private async remote(...args: string[]) {
    const client = ['--clean', '--headless', '--server', this.socket, ...args];
    const options = { timeout: 60_000, env: { HOME: this.desk.folder } };
    return (await promisify(execFile)(program('TURTLE12_NEOVIM'), client, options)).stdout;
  }
}
