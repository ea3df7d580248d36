import type { FromPage, ToPage } from '../../shared/messages';

/** What the page runs in: VS Code's panel, or a browser. */
export interface Host {
  /** Whether the page is part of an editor, and so reaches the workspace and the list of problems. */
  readonly isEditor: boolean;
  post(message: FromPage): void;
  /** Returns the function that stops listening. */
  listen(receive: (message: ToPage) => void): () => void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
}
