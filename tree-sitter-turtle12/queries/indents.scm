; The captures are those of nvim-treesitter.

[
  (statement)
  (property)
  (graph_block)
  (blank_node_property_list)
  (collection)
  (named_node)
  (named_list)
  (named_graph)
  (reified_triple)
  (triple_term)
  (annotation_block)
] @indent.begin

[
  "]"
  ")"
  "}"
  ">>"
  ")>>"
  "|}"
] @indent.branch @indent.end

[
  (comment)
  (long_string)
] @indent.auto
