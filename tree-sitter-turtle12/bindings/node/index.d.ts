interface NodeName {
  type: string;
  named: boolean;
}

interface Children {
  multiple: boolean;
  required: boolean;
  types: NodeName[];
}

type NodeInfo = NodeName &
  ({ subtypes: NodeName[] } | { fields: Record<string, Children>; children: Children[] });

/** The grammar, for `Parser.setLanguage`. */
declare const turtle12: {
  name: string;
  language: unknown;
  /** Every kind of node, with its fields and children. */
  nodeTypeInfo: NodeInfo[];
  HIGHLIGHTS_QUERY: string;
  FOLDS_QUERY: string;
  INDENTS_QUERY: string;
  LOCALS_QUERY: string;
  TAGS_QUERY: string;
};

export = turtle12;
