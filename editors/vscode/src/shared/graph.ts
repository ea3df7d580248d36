// The request `turtle12/graph`, as docs/protocol.md defines it.

import type { IriStyle, Position, Range } from './protocol';

export type GraphScope =
  | { scope: 'statement'; position: Position }
  | { scope: 'selection'; range: Range }
  | { scope: 'file' }
  | { scope: 'classes'; offset?: number }
  | { scope: 'members'; class?: string; predicates?: string[]; offset?: number }
  | { scope: 'nodes' };

export type GraphParams = (GraphScope | { scope: 'search'; text: string }) & {
  textDocument: { uri: string };
  iris?: IriStyle;
  open?: string[];
  hide?: string[];
  propertyGraph?: boolean;
};

export interface Picture {
  version: number;
  nodes: GraphNode[];
  edges: GraphEdge[];
  attachments: Attachment[];
  graphs: NamedGraph[];
  predicates: Predicate[];
  overview: boolean;
  triples: number;
  omitted: number;
  page?: Page;
  warnings?: string[];
}

export interface GraphNode {
  id: string;
  name?: string;
  label: string;
  kind: 'iri' | 'blank' | 'literal' | 'list' | 'reifier' | 'triple' | 'class' | 'otherClasses';
  graph?: string;
  rows: Row[];
  range: Range;
  focused: boolean;
  more: boolean;
  count?: number;
}

export interface Row {
  kind: 'type' | 'item' | 'value';
  key: string;
  value: string;
  range: Range;
}

export interface GraphEdge {
  id: string;
  source: string;
  target: string;
  label: string;
  asserted: boolean;
  rows: Row[];
  range: Range;
  focused: boolean;
  predicates?: string[];
  count?: number;
}

export interface Attachment {
  node: string;
  edge: string;
}

export interface NamedGraph {
  id: string;
  name?: string;
  label: string;
}

export interface Predicate {
  name: string;
  label: string;
  count: number;
}

export interface Page {
  offset: number;
  size: number;
  total: number;
}

export interface Matches {
  matches: Match[];
  truncated: boolean;
}

export interface Match {
  name?: string;
  label: string;
  value?: string;
  range: Range;
}
