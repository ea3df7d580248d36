[
  (statement)
  (graph_block)
  (anonymous_blank_node)
  (blank_node_property_list)
  (collection)
  (named_node)
  (named_list)
  (named_graph)
  (reified_triple)
  (triple_term)
  (annotation_block)
] @indent

[
  "]"
  ")"
  "}"
  ">>"
  ")>>"
  "|}"
] @outdent

; A statement that is still being typed goes on in the next line. The parser either leaves out its dot or gives up.
((statement
  "." @_dot) @extend
  (#eq? @_dot ""))

((statement) @extend
  (#match? @extend ";$"))

(ERROR
  .
  [
    (prefixed_name)
    (iri_reference)
    (blank_node_label)
    (reified_triple)
  ]) @indent @extend
