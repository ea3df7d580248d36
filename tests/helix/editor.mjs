// This helper gives tests a real Helix in a tmux of its own, with a configuration and a project in a temporary folder.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const PATIENCE_MS = 30_000;

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'turtle12-helix-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds `files`, given by their relative paths. */
export function folderWith(files) {
  const folder = fs.mkdtempSync(path.join(scratch, 'f'));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

const programs = folderWith({});
fs.symlinkSync(process.env.TURTLE12_BIN, path.join(programs, 'turtle12'));

function environment(config) {
  return {
    ...process.env,
    PATH: `${programs}:${process.env.PATH}`,
    XDG_CONFIG_HOME: config,
    XDG_CACHE_HOME: path.join(config, 'cache'),
    COLORTERM: 'truecolor',
  };
}

/** Runs `editors/helix/install` with `config` as the folder around Helix's configuration. */
export function install(config, checkout = root) {
  return spawnSync(path.join(checkout, 'editors/helix/install'), { env: environment(config), encoding: 'utf8' });
}

export function health(config, language) {
  return execFileSync('hx', ['--health', language], { env: environment(config), encoding: 'utf8' });
}

/** Retries `check` until it stops throwing. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

export class Editor {
  /** Opens the first of `files`. The editor ends with the test. */
  static async open(test, config, files) {
    const editor = new Editor(config, folderWith(files));
    const [first] = Object.keys(files);
    editor.tmux('new-session', '-d', '-x', '120', '-y', '40', '-c', editor.folder, 'hx', first);
    test.after(() => editor.tmux('kill-server'));
    await editor.shows(first);
    return editor;
  }

  constructor(config, folder) {
    this.env = environment(config);
    this.folder = folder;
  }

  tmux(...words) {
    const own = ['-u', '-f', '/dev/null', '-S', `${this.folder}.socket`];
    return execFileSync('tmux', [...own, ...words], { env: this.env, encoding: 'utf8' });
  }

  /** Types `keys`, in which a line feed is Enter. */
  type(keys) {
    // As bytes, since tmux takes a final `;` for the end of its command.
    this.tmux('send-keys', '-H', ...[...Buffer.from(keys.replaceAll('\n', '\r'))].map(byte => byte.toString(16)));
  }

  /** Waits for normal mode, since a terminal reads Escape and the key right after it as one key. */
  async escape() {
    this.type('\x1b');
    await this.shows(' NOR ');
  }

  /** Puts the cursor on the last character of the next `text`. */
  find(text) {
    this.type(`/${text.replace(/[^\w\s:<>"'=]/g, '\\$&')}\n;`);
  }

  screen() {
    return this.tmux('capture-pane', '-p');
  }

  shows(text) {
    return eventually(() => {
      const screen = this.screen();
      assert.ok(screen.includes(text), `The screen lacks ${text}:\n${screen}`);
    });
  }

  /** The colour, as `red;green;blue`, in which the first `text` on the screen is drawn. */
  colourOf(text) {
    let [colour, plain] = ['default', ''];
    const colours = [];
    for (const piece of this.tmux('capture-pane', '-p', '-e').split('\x1b')) {
      const [, code = '', drawn] = /^(?:\[([\d;:]*)m)?(.*)$/s.exec(piece);
      if (code.startsWith('38;2;')) colour = code.slice('38;2;'.length);
      else if (/^(0|39)(;|$)/.test(code)) colour = 'default';
      plain += drawn;
      colours.push(...Array(drawn.length).fill(colour));
    }
    assert.ok(plain.includes(text), `The screen lacks ${text}:\n${plain}`);
    const start = plain.indexOf(text);
    return [...new Set(colours.slice(start, start + text.length))].join(' and ');
  }

  /** Writes every buffer, and waits until the file `name` holds `expected`. */
  saves(name, expected) {
    return eventually(() => {
      this.type(':write-all\n');
      assert.equal(fs.readFileSync(path.join(this.folder, name), 'utf8'), expected);
    });
  }
}
