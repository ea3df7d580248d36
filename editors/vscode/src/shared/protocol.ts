// The server's additions to LSP, as docs/protocol.md defines them.

import type { GraphParams, Matches, Picture } from './graph';

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  uri: string;
  range: Range;
}

export const REIFICATION_MODES = ['rdf12', 'classic', 'occurrence', 'basic'] as const;
export type Reification = (typeof REIFICATION_MODES)[number];
export type IriStyle = 'prefixed' | 'full';
export type TermKind = 'iri' | 'blank' | 'literal' | 'triple';

export interface ExpandParams {
  textDocument: { uri: string };
  reification?: Reification;
  offset?: number;
  limit?: number;
  iris?: IriStyle;
  filter?: string;
  cursor?: Position;
}

export interface Expansion {
  total: number;
  documentTotal: number;
  reification: Reification;
  errors: number;
  focus?: Focus | null;
  triples: Triple[];
}

export interface Focus {
  range: Range;
  first: number;
  last: number;
}

export interface Triple {
  subject: string;
  predicate: string;
  object: string;
  graph?: string | null;
  range: Range;
  role: 'asserted' | 'reifying';
  reifiesAsserted?: boolean | null;
  focused: boolean;
}

export interface QueryParams {
  query: string;
  textDocument?: { uri: string };
  reification?: Reification;
  limit?: number;
}

export interface QueryResult {
  kind: 'solutions' | 'boolean' | 'triples';
  boolean?: boolean | null;
  variables: string[];
  rows: (Cell | null)[][];
  truncated: boolean;
  errors: number;
  warnings: string[];
}

export interface Cell {
  text: string;
  kind: TermKind;
  location?: Location | null;
}

export interface Requests {
  'turtle12/expand': { params: ExpandParams; result: Expansion };
  'turtle12/graph': { params: GraphParams; result: Picture | Matches };
  'turtle12/query': { params: QueryParams; result: QueryResult };
}

export type Method = keyof Requests;
