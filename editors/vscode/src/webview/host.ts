// The page's only way to what it runs in: the extension, or in a browser the server.

import type { FromPage, Reply, ToPage } from '../shared/messages';
import type { Location, Method, Requests } from '../shared/protocol';
import { BrowserHost } from './hosts/browserHost';
import type { Host } from './hosts/host';
import { vscodeHost } from './hosts/vscodeHost';

const host: Host = typeof acquireVsCodeApi === 'function' ? vscodeHost() : new BrowserHost();
let lastRequestId = 0;

/** False in a browser, which reaches neither the workspace nor the editor's list of problems. */
export const IN_EDITOR = host.isEditor;

export function post(message: FromPage): void {
  host.post(message);
}

/** Returns the function that stops listening. */
export function listen(receive: (message: ToPage) => void): () => void {
  return host.listen(receive);
}

/** Returns the function that cancels the request. A cancelled request gets no reply. */
export function request<M extends Method>(
  method: M,
  params: Requests[M]['params'],
  receive: (reply: Reply<Requests[M]['result']>) => void,
): () => void {
  const id = ++lastRequestId;
  const stopListening = listen(message => {
    if (message.type !== 'reply' || message.id !== id) return;
    stopListening();
    receive(message.reply as Reply<Requests[M]['result']>);
  });
  post({ type: 'request', id, method, params });
  return () => {
    stopListening();
    post({ type: 'cancel', id });
  };
}

/** Moves the editor's cursor to `location`, and the focus with it. */
export function goTo(location: Location): void {
  post({ type: 'reveal', location, takeFocus: true });
}

/** Moves the editor's cursor to `location`, and keeps the focus here. */
export function peekAt(location: Location): void {
  post({ type: 'reveal', location, takeFocus: false });
}

export function highlight(location?: Location): void {
  post({ type: 'highlight', location });
}

/** A value that outlives a reload of the window. */
export function saved(name: string): unknown {
  return host.getState()?.[name];
}

export function save(name: string, value: unknown): void {
  host.setState({ ...host.getState(), [name]: value });
}
