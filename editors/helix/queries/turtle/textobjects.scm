; Helix has a fixed set of text objects, so each stands for the nearest thing in Turtle.

(statement
  subject: (_)
  .
  [(property) (comment) ";"]+ @function.inside
  .
  ".")

(statement) @function.around

(graph_block
  "{"
  .
  [(statement) (comment)]+ @class.inside
  .
  "}")

(graph_block) @class.around

(property) @entry.inside

((property) @entry.around
  .
  ";"? @entry.around)

(property
  object: (_) @parameter.inside @parameter.around)

(_
  item: (_) @parameter.inside @parameter.around)

(comment) @comment.inside

(comment)+ @comment.around
