[
  (statement)
  (graph_block)
  (blank_node_property_list)
  (collection)
  (named_node)
  (named_list)
  (named_graph)
  (reified_triple)
  (triple_term)
  (annotation_block)
  (long_string)
] @fold

(prefix_directive)+ @fold
