import type { ToPage } from '../../shared/messages';
import type { Host } from './host';

/** In the panel, every message goes to the extension. */
export function vscodeHost(): Host {
  const api = acquireVsCodeApi<Record<string, unknown>>();
  return {
    isEditor: true,
    post: message => api.postMessage(message),
    listen(receive) {
      const listener = (event: MessageEvent<ToPage>): void => receive(event.data);
      window.addEventListener('message', listener);
      return () => window.removeEventListener('message', listener);
    },
    getState: () => api.getState(),
    setState: state => void api.setState(state),
  };
}
