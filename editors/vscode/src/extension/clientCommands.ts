import type { StaticFeature } from 'vscode-languageclient/node';

/** Tells the server which commands its code actions may use. */
export const CLIENT_COMMANDS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { commands: ['turtle12.openQuery'] };
  },
  initialize: () => undefined,
  getState: () => ({ kind: 'static' }),
  clear: () => undefined,
};
