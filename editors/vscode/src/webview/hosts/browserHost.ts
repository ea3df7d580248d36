// In a browser, the page posts to the server that served it, and hears the editor's state as server-sent events.
// It does not listen to the window's messages, which any site that has opened it could send.

import type { EditorState, FromPage, Reply, ToPage } from '../../shared/messages';
import type { Host } from './host';

const STATE_KEY = 'turtle12';
const SERVER_GONE = 'The server has stopped, so this page is no longer current. Open the preview again.';

export class BrowserHost implements Host {
  readonly isEditor = false;
  private readonly listeners = new Set<(message: ToPage) => void>();
  private readonly running = new Map<number, AbortController>();
  private events?: EventSource;
  private editor: EditorState = { server: 'starting', revision: 0 };

  constructor() {
    followColorScheme();
    // A browser allows six connections to one server, so a hidden tab gives its own up.
    document.addEventListener('visibilitychange', () => (document.hidden ? this.events?.close() : this.connect()));
  }

  post(message: FromPage): void {
    switch (message.type) {
      case 'ready':
        return this.connect();
      case 'request':
        return void this.request(message);
      case 'cancel':
        return this.running.get(message.id)?.abort();
      case 'reveal':
        return void send(message);
      case 'save':
        return download(message.name, message.text);
      case 'highlight':
      case 'showProblems':
      case 'restartServer':
        // LSP has no way to ask an editor for these.
        return;
    }
  }

  listen(receive: (message: ToPage) => void): () => void {
    this.listeners.add(receive);
    return () => this.listeners.delete(receive);
  }

  getState(): Record<string, unknown> | undefined {
    try {
      return JSON.parse(sessionStorage.getItem(STATE_KEY) ?? '{}') as Record<string, unknown>;
    } catch {
      return undefined;
    }
  }

  setState(state: Record<string, unknown>): void {
    try {
      sessionStorage.setItem(STATE_KEY, JSON.stringify(state));
    } catch {
      // Storage may be full or turned off. Then a reload starts afresh.
    }
  }

  private connect(): void {
    this.events?.close();
    this.events = new EventSource(addressOf('events'));
    this.events.onmessage = (event: MessageEvent<string>) => {
      this.show(JSON.parse(event.data) as EditorState);
      if (document.hidden) this.events?.close();
    };
    this.events.onerror = () => this.show({ ...this.editor, server: 'unreachable', outage: SERVER_GONE });
  }

  /** The last document stays in view through an outage. */
  private show(state: EditorState): void {
    this.editor = { source: this.editor.source, ...state };
    if (state.source) document.title = `Preview ${state.source.name}`;
    this.deliver({ type: 'editorState', state: this.editor });
  }

  private async request(message: FromPage & { type: 'request' }): Promise<void> {
    const cancellation = new AbortController();
    this.running.set(message.id, cancellation);
    const reply = await send(message, cancellation.signal);
    this.running.delete(message.id);
    if (!cancellation.signal.aborted) this.deliver({ type: 'reply', id: message.id, reply });
  }

  private deliver(message: ToPage): void {
    for (const receive of [...this.listeners]) receive(message);
  }
}

/** The page's own query string holds the token. */
function addressOf(path: string): string {
  return `${path}${location.search}`;
}

async function send(message: FromPage, signal?: AbortSignal): Promise<Reply> {
  try {
    const response = await fetch(addressOf('messages'), { method: 'POST', body: JSON.stringify(message), signal });
    return response.ok ? ((await response.json()) as Reply) : { failure: { message: await response.text() } };
  } catch {
    return { failure: { message: 'The server does not answer.' } };
  }
}

function download(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
  link.download = name;
  link.click();
  // Some browsers read the blob only once the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
}

/** Gives the body the class that it has in VS Code, by which styles tell the themes apart. */
function followColorScheme(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    document.body.classList.toggle('vscode-dark', dark.matches);
    document.body.classList.toggle('vscode-light', !dark.matches);
  };
  dark.addEventListener('change', apply);
  apply();
}
