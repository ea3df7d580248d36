(prefix_directive
  name: (namespace) @name) @definition.module

(graph_block
  label: [(prefixed_name) (iri_reference) (blank_node_label)] @name) @definition.module

(named_graph
  name: (_) @name) @definition.module

(statement
  subject: [(prefixed_name) (iri_reference) (blank_node_label)] @name) @definition.object

(named_node
  name: (_) @name) @definition.object

(named_list
  name: (_) @name) @definition.object

(reified_triple
  name: (_) @name) @definition.reifier

(reifier
  name: [(prefixed_name) (iri_reference) (blank_node_label)] @name) @definition.reifier

(property
  predicate: (type_keyword)
  object: [(prefixed_name) (iri_reference)] @name @reference.class)

(_
  predicate: [(prefixed_name) (iri_reference)] @name @reference.property)

(_
  object: [(prefixed_name) (iri_reference) (blank_node_label)] @name @reference.object)

(_
  item: [(prefixed_name) (iri_reference) (blank_node_label)] @name @reference.object)
