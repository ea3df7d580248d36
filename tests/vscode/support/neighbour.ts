// This helper stands in for another SPARQL extension, which ours has to live beside.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const MANIFEST = {
  name: 'neighbour',
  publisher: 'tests',
  version: '1.0.0',
  engines: { vscode: '^1.91.0' },
  main: 'main.js',
  activationEvents: ['onLanguage:sparql'],
  contributes: { languages: [{ id: 'sparql', aliases: ['SPARQL'], extensions: ['.rq', '.sparql'] }] },
};

const MAIN = String.raw`
const { languages, Position, TextEdit } = require('vscode');
exports.activate = () => languages.registerDocumentFormattingEditProvider('sparql', {
  provideDocumentFormattingEdits: () => [TextEdit.insert(new Position(0, 0), '# formatted by the neighbour\n')],
});`;

/** Adds it to a folder of installed extensions, and to the list of them that VS Code keeps there. */
export function addNeighbour(extensions: string) {
  const name = 'tests.neighbour-1.0.0';
  const [folder, list] = [`${extensions}/${name}`, `${extensions}/extensions.json`];
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, JSON.stringify(MANIFEST));
  writeFileSync(`${folder}/main.js`, MAIN);
  const entry = {
    identifier: { id: 'tests.neighbour' },
    version: MANIFEST.version,
    location: { $mid: 1, scheme: 'file', path: folder },
    relativeLocation: name,
  };
  writeFileSync(list, JSON.stringify([...JSON.parse(readFileSync(list, 'utf8')), entry]));
}
