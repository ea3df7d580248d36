// These are the ESLint rules for the whole project. Paths are relative to its root, where `run` starts ESLint.

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const GRAMMAR_DSL = 'alias choice field grammar optional prec repeat repeat1 RustRegex seq token'.split(' ');

export default defineConfig(
  globalIgnores(['**/target/', '**/dist/', '**/test-results/', 'server/page/']),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' },
  },
  {
    files: ['tree-sitter-turtle12/**/*.js', '**/grammar.js'],
    languageOptions: { sourceType: 'commonjs' },
  },
  {
    files: ['**/grammar.js'],
    languageOptions: { globals: Object.fromEntries(GRAMMAR_DSL.map(name => [name, 'readonly'])) },
    rules: {
      // Turtle's terminals are defined by ranges of control characters.
      'no-control-regex': 'off',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_$' }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
  },
  {
    files: ['editors/vscode/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-deprecated': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  {
    files: ['editors/vscode/src/webview/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetInner|inner|outer|insertAdjacent)HTML$/]',
          message: "The user's text must stay text.",
        },
      ],
    },
  },
);
