import { RDF_LANGUAGES } from '../shared/languages';
import { MARKDOWN_FENCES } from './markdown';
import type { Grammar } from './rule';
import { SPARQL } from './sparql';
import { TERMS, UNKNOWN_WORD } from './terms';

// One grammar colours all four syntaxes. The server says what does not belong in a file.
const RDF = RDF_LANGUAGES.map(language => ({
  scopeName: `source.${language}`,
  patterns: [...TERMS, { name: 'keyword.control.naming', match: String.raw`=>|\|` }, UNKNOWN_WORD],
}));

/** The TextMate grammars, which the build writes out as JSON. */
export const GRAMMARS: Grammar[] = [...RDF, SPARQL, MARKDOWN_FENCES];
