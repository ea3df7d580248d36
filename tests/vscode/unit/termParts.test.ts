// These tests check how the preview splits a term into parts, which must lose no text.

import { expect, test } from '@playwright/test';
import { shortened, termParts } from '../../../editors/vscode/src/webview/common/termParts';

const CASES = {
  'ex:a:1': 'prefix(ex:) name(a:1)',
  'q:conversionMultiplierSN': 'prefix(q:) name(conversionMultipl) ending(ierSN)',
  ':1': 'prefix(:) name(1)',
  '<http://example.org/a#b>': 'namespace(<http://example.org/a#) name(b>)',
  '<http://example.org/a/>': 'namespace(<http://example.org/) name(a/>)',
  '<urn:x:1>': 'name(<urn:x:1>)',
  '"a \\" :b"@en--ltr': 'string("a \\" :b") suffix(@en--ltr)',
  '"1"^^xsd:int': 'string("1") suffix(^^) prefix(xsd:) name(int)',
  '<<( _:b a 2.5 )>>': 'plain(<<() plain( ) blank(_:b) plain( ) name(a) plain( ) value(2.5) plain( ) plain()>>)',
};

for (const [spelling, expected] of Object.entries(CASES)) {
  test(`the parts of ${spelling}`, () => {
    expect(
      termParts(spelling)
        .map(({ kind, text }) => `${kind}(${text})`)
        .join(' '),
    ).toBe(expected);
  });
}

test('no text is lost, wherever a term is cut short', () => {
  const spelling = Object.keys(CASES).join(' ');
  for (let length = 1; length <= spelling.length; length++) {
    const text = spelling.slice(0, length);
    expect(
      termParts(text)
        .map(part => part.text)
        .join(''),
    ).toBe(text);
  }
});

test('a character is never cut in half', () => {
  expect(shortened('a🐢🐢', 3)).toBe('a…');
});
