import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { access, chmod, constants } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

export interface Surroundings {
  /** `turtle12.server.path`, by who set it. */
  setting: { globalValue?: string; workspaceValue?: string };
  trusted: boolean;
  workspaceFolder?: string;
  extensionFolder: string;
}

/** Windows looks for programs in the working folder, so that must not be the workspace. */
export const SERVER_FOLDER = homedir();

/** The server to start, checked to run. Rejects with a message that tells the user what to do. */
export async function findServer(surroundings: Surroundings): Promise<string> {
  const chosen = chosenProgram(surroundings);
  if (chosen) {
    return checked(chosen, 'Correct turtle12.server.path, or clear it to use the bundled server.');
  }
  return checked(
    (await bundledProgram(surroundings.extensionFolder)) ?? 'turtle12',
    'Install the extension that was packaged for this platform, or set turtle12.server.path to a turtle12 program.',
  );
}

function chosenProgram({ setting, trusted, workspaceFolder }: Surroundings): string | undefined {
  const chosen = ((trusted ? setting.workspaceValue : undefined) ?? setting.globalValue)?.trim();
  if (!chosen) return undefined;
  if (/^~[\\/]/.test(chosen)) return path.join(homedir(), chosen.slice(2));
  if (path.isAbsolute(chosen) || path.basename(chosen) === chosen) return chosen;
  // Even in the user's own settings, a relative path names a file of the workspace.
  return trusted && workspaceFolder ? path.resolve(workspaceFolder, chosen) : undefined;
}

async function bundledProgram(extensionFolder: string): Promise<string | undefined> {
  const name = process.platform === 'win32' ? 'turtle12.exe' : 'turtle12';
  const program = path.join(extensionFolder, 'server', name);
  if (!existsSync(program)) return undefined;
  // A .vsix made on Windows has no file modes. If this fails, starting the program says why.
  await access(program, constants.X_OK)
    .catch(() => chmod(program, 0o755))
    .catch(() => undefined);
  return program;
}

async function checked(program: string, advice: string): Promise<string> {
  try {
    await promisify(execFile)(program, ['--version'], { cwd: SERVER_FOLDER, timeout: 60_000 });
    return program;
  } catch (cause) {
    const { code, stderr, message } = cause as NodeJS.ErrnoException & { stderr?: string };
    const reason = stderr?.trim().split('\n')[0] ?? '';
    const problem = code === 'ENOENT' ? 'was not found' : `does not run (${reason || message.trim()})`;
    throw new Error(`The Turtle language server "${program}" ${problem}. ${advice}`, { cause });
  }
}
