// These tests check that the TextMate grammars give the right scopes, and leave no token of a valid file uncoloured.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import manifest from '../../../editors/vscode/package.json';
import { GRAMMARS } from '../../../editors/vscode/src/grammars';
import { example, ROOT, shared } from '../support/files';
import { tokenize } from '../support/tokenize';

/** In `marked`, the token between ‹ and › must have `scope`. */
function check(marked: string, scope: string, grammar = 'source.turtle') {
  test(`${JSON.stringify(marked)} is ${scope}`, async () => {
    const token = /‹(.*)›/s.exec(marked)![1];
    expect(await tokenize(grammar, marked.replace(/[‹›]/g, ''))).toContainEqual([token, scope]);
  });
}

async function uncoloured(text: string) {
  const tokens = await tokenize('source.turtle', text.replace(/^\uFEFF/, ''));
  return tokens.filter(([, scope]) => /^(source|invalid)\./.test(scope));
}

test.describe('RDF 1.2', () => {
  check(':s :p ‹<<(› :a :b :c )>> .', 'punctuation.definition.triple-term.begin');
  check(':s :p <<(:a :b <c>‹)>>›.', 'punctuation.definition.triple-term.end');
  check('<<‹<s>› <p> <o>>> :q 1 .', 'variable.other.constant.iri');
  check('<<<s> <p> <o>‹>>› :q 1 .', 'punctuation.definition.reified-triple.end');
  check(':s :p :o‹~›:r .', 'keyword.control.reifier');
  check(':s :p :o ‹{|› :a :b |} .', 'punctuation.definition.annotation.begin');
  check(':s :p :o {|:a :b‹|}› .', 'punctuation.definition.annotation.end');
  check('‹VERSION› "1.2"', 'keyword.control.directive');
  check('‹@version› "1.2" .', 'keyword.control.directive');
  check(':s :p "x"‹@ar--rtl› .', 'storage.modifier.language-tag');
  check('[ :n‹=>›:p :o ] .', 'keyword.control.naming');
  check('( :n ‹|› 1 ) .', 'keyword.control.naming');
  check('‹GRAPH› :g { }', 'keyword.control.graph', 'source.trig');
});

test.describe('terms', () => {
  check(':s :p :‹a.b›.', 'variable.other.local-name');
  check('‹a:›a a:a a:a .', 'entity.name.namespace');
  check(':s ‹a› :C .', 'keyword.other.type');
  check('‹base:›x :p :o .', 'entity.name.namespace');
  check(':s :p :a‹\\#›b .', 'constant.character.escape');
  check(':s :p ‹<http://example.org/#a>› .', 'variable.other.constant.iri');
  check(':s :p ‹_:b.1›.', 'variable.other.blank-node');
  check(':s :p ‹1›.', 'constant.numeric');
  check(':s :p ‹-1.e+3›.', 'constant.numeric');
  check(':s :p "x"‹@base› .', 'storage.modifier.language-tag');
  check(':s :p "a‹\\q›" .', 'invalid.illegal.escape');
  check(':s :p """a\n‹# b›\n""" .', 'string.quoted.triple.double');
  check(':s :p "unclosed\n‹# next line›', 'comment.line.number-sign');
});

test.describe('SPARQL', () => {
  check('‹select› * {}', 'keyword.control', 'source.sparql');
  check('FILTER(‹isTRIPLE›(?t))', 'support.function', 'source.sparql');
  check('FILTER(?a ‹<› ?b && ?c > 1)', 'keyword.operator', 'source.sparql');
  check('<< ?s ?p ?o ~ ‹?r› >>', 'variable.parameter', 'source.sparql');
});

test.describe('Markdown', () => {
  check('```turtle\n:s :p :o ‹~› :r .\n```', 'keyword.control.reifier', 'text.html.markdown');
  check('~~~ NQ\n‹_:b› <p> <o> .\n~~~', 'variable.other.blank-node', 'text.html.markdown');
  check('```ttl\n:s :p """unclosed\n```\n‹prose›', 'text.html.markdown', 'text.html.markdown');
  check('```turtles\n‹:s›\n```', 'text.html.markdown', 'text.html.markdown');
});

test('the manifest lists the grammars that are built', () => {
  const listed = manifest.contributes.grammars.map(grammar => grammar.path);
  expect(listed).toEqual(GRAMMARS.map(({ scopeName }) => `./dist/grammars/${scopeName}.json`));
});

test('every token of the examples is coloured', async () => {
  expect(await uncoloured('stray')).toHaveLength(1);
  for (const name of readdirSync(path.join(ROOT, 'examples')).filter(name => /\.(ttl|trig|nt|nq)$/.test(name))) {
    expect(await uncoloured(example(name)), name).toEqual([]);
  }
});

test('every token of the valid W3C Turtle and TriG tests is coloured', async () => {
  const folder = shared('w3c');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    name => /\.(ttl|trig)$/.test(name) && !name.includes('bad'),
  );
  expect(names.length).toBeGreaterThan(300);
  const faults = [];
  for (const name of names) {
    const tokens = await uncoloured(readFileSync(path.join(folder, name), 'utf8'));
    if (tokens.length > 0) faults.push({ name, tokens });
  }
  expect(faults).toEqual([]);
});
