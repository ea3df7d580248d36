// This helper runs the TextMate grammars for unit tests, on VS Code's own engine but without an editor.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';
import { GRAMMARS } from '../../../editors/vscode/src/grammars';

/** Stands in for VS Code's own Markdown grammar, which ours is injected into. */
const MARKDOWN = { scopeName: 'text.html.markdown', patterns: [] };

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(path.join(path.dirname(require.resolve('vscode-oniguruma')), 'onig.wasm')))
    .then(() => oniguruma),
  loadGrammar: async scope => {
    const grammar = [...GRAMMARS, MARKDOWN].find(({ scopeName }) => scopeName === scope);
    return grammar && textmate.parseRawGrammar(JSON.stringify(grammar), 'grammar.json');
  },
  getInjections: scope => (scope === MARKDOWN.scopeName ? ['markdown.turtle12.codeblock'] : []),
});

/** Each token that is not white space, with its innermost scope, as VS Code's own engine finds them. */
export async function tokenize(scope: string, text: string) {
  const grammar = (await registry.loadGrammar(scope))!;
  const found: [text: string, scope: string][] = [];
  let state = textmate.INITIAL;
  for (const line of text.split(/\r\n?|\n/)) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const token = line.slice(startIndex, endIndex).trim();
      if (token) found.push([token, scopes.at(-1)!]);
    }
  }
  return found;
}
