import * as vscode from 'vscode';
import type { Failure, Reply } from '../../shared/messages';
import type { Method } from '../../shared/protocol';
import type { LanguageServer } from '../languageServer';
import { messageOf } from '../notifications';

/** Carries the page's requests to the server. Each gets one reply, unless it is cancelled. */
export class RequestRelay implements vscode.Disposable {
  private readonly running = new Map<number, vscode.CancellationTokenSource>();

  constructor(
    private readonly server: LanguageServer,
    private readonly sendReply: (id: number, reply: Reply) => void,
  ) {}

  async forward(id: number, method: Method, params: object): Promise<void> {
    const cancellation = new vscode.CancellationTokenSource();
    const { token } = cancellation;
    this.running.set(id, cancellation);
    const reply = await this.server.request(method, params, token).then(
      (result): Reply => ({ result }),
      (error: unknown): Reply => ({ failure: toFailure(error) }),
    );
    cancellation.dispose();
    if (token.isCancellationRequested) return;
    this.running.delete(id);
    this.sendReply(id, reply);
  }

  cancel(id: number): void {
    this.running.get(id)?.cancel();
    this.running.delete(id);
  }

  dispose(): void {
    for (const id of this.running.keys()) this.cancel(id);
  }
}

function toFailure(error: unknown): Failure {
  const { line, column } = (error as { data?: { line?: number; column?: number } | null }).data ?? {};
  const position = line && column ? { line: line - 1, character: column - 1 } : undefined;
  return { message: messageOf(error), position };
}
