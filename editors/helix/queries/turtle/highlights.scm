; The patterns of the grammar's own highlights.scm, with the scope names that Helix themes colour.
; Where two patterns capture one node, the later one wins.

; Names

(iri_reference) @string.special.url

(namespace) @namespace

(local_name) @variable

(blank_node_label) @variable.builtin

(type_keyword) @keyword

(_
  predicate: [
    (iri_reference) @variable.other.member
    (prefixed_name
      local: (local_name) @variable.other.member)
  ])

(property
  predicate: (type_keyword)
  object: (prefixed_name
    local: (local_name) @type))

(rdf_literal
  datatype: [
    (iri_reference) @type
    (prefixed_name
      local: (local_name) @type)
  ])

; Places that name a node, a list, a graph or a reifier

(named_node
  name: [
    (iri_reference) @label
    (blank_node_label) @label
    (prefixed_name
      local: (local_name) @label)
  ])

(named_list
  name: [
    (iri_reference) @label
    (blank_node_label) @label
    (prefixed_name
      local: (local_name) @label)
  ])

(named_graph
  name: [
    (iri_reference) @label
    (blank_node_label) @label
    (prefixed_name
      local: (local_name) @label)
  ])

(graph_block
  label: [
    (iri_reference) @label
    (blank_node_label) @label
    (prefixed_name
      local: (local_name) @label)
  ])

(statement
  graph: (_) @label)

(reifier
  name: [
    (iri_reference) @attribute
    (blank_node_label) @attribute
    (prefixed_name
      local: (local_name) @attribute)
  ])

(reified_triple
  name: [
    (iri_reference) @attribute
    (blank_node_label) @attribute
    (prefixed_name
      local: (local_name) @attribute)
  ])

; Literals

[
  (string)
  (long_string)
] @string

(language_tag) @string.special

(integer) @constant.numeric.integer

[
  (decimal)
  (double)
] @constant.numeric.float

(boolean) @constant.builtin.boolean

; Keywords and punctuation

[
  "@prefix"
  "@base"
  "@version"
  "PREFIX"
  "BASE"
  "VERSION"
] @keyword.directive

"GRAPH" @keyword

[
  "^^"
  "=>"
  "|"
] @operator

[
  "."
  ";"
  ","
] @punctuation.delimiter

[
  "["
  "]"
  "("
  ")"
  "{"
  "}"
] @punctuation.bracket

[
  "<<"
  ">>"
  "<<("
  ")>>"
  "{|"
  "|}"
  "~"
] @punctuation.special

(comment) @comment.line
