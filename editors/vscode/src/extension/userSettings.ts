import type { WorkspaceConfiguration } from 'vscode';

const SERVER_SETTINGS = [
  'reification',
  'strict',
  'lints',
  'include',
  'exclude',
  'workspaceDiagnostics',
  'unionDefaultGraph',
  'vocabularies',
  'shapes',
  'prefixes',
  'format.style',
  'format.indent',
  'format.lineWidth',
  'inlayHints.labels',
  'inlayHints.reifiers',
  'language',
];

type Table = Record<string, unknown>;

/** The settings that the user has set, as nested tables. A default sent along would override turtle12.toml. */
export function userSettings(configuration: Pick<WorkspaceConfiguration, 'get' | 'inspect'>): Table {
  const settings: Table = {};
  for (const name of SERVER_SETTINGS) {
    const { globalValue, workspaceValue, workspaceFolderValue } = configuration.inspect(name) ?? {};
    const chosen = workspaceFolderValue ?? workspaceValue ?? globalValue;
    // Clearing a text box in the settings editor can leave an empty string behind.
    if (chosen === undefined || chosen === null || chosen === '') continue;
    const [key = name, innerKey] = name.split('.');
    const value = configuration.get(name);
    settings[key] = innerKey ? { ...(settings[key] as Table | undefined), [innerKey]: value } : value;
  }
  return settings;
}
