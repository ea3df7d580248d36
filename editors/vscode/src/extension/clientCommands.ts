import type { StaticFeature } from 'vscode-languageclient/node';

/** Tells the server which commands its code actions and lenses may use. */
export const CLIENT_COMMANDS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { commands: ['turtle12.openQuery', 'turtle12.runQuery'] };
  },
  initialize: () => undefined,
  getState: () => ({ kind: 'static' }),
  clear: () => undefined,
};
