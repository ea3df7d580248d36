; Prefixes and blank node labels are the only names that are local to a file.

(document) @local.scope

(prefix_directive
  name: (namespace) @local.definition)

(prefixed_name
  prefix: (namespace) @local.reference)

(_
  name: (blank_node_label) @local.definition)

(_
  subject: (blank_node_label) @local.reference)

(_
  object: (blank_node_label) @local.reference)

(_
  item: (blank_node_label) @local.reference)
