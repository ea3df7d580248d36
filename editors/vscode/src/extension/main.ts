import * as vscode from 'vscode';
import { registerPreview } from './preview/commands';
import { LanguageServer } from './languageServer';

let server: LanguageServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('Turtle 1.2', { log: true });
  const started = new LanguageServer(context.extensionPath, log);
  server = started;
  context.subscriptions.push(
    log,
    ...started.followSettings(),
    ...registerPreview(context.extensionUri, started),
    vscode.commands.registerCommand('turtle12.restartServer', () => started.restart()),
    vscode.commands.registerCommand('turtle12.showLog', () => log.show()),
  );
  void started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
