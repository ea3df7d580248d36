; Where two patterns take one node, the later one wins.

(comment) @comment
(variable) @variable.parameter
(iri) @string.special.url
(prefixed_name) @variable.other.member
(blank_node) @variable.builtin
(string) @string
(language_tag) @string.special
(number) @constant.numeric
(operator) @operator
(delimiter) @punctuation.delimiter
["{" "}" "(" ")" "[" "]"] @punctuation.bracket
[(reification) "{|" "|}" "<<(" ")>>"] @punctuation.special

(word) @function.builtin

((word) @keyword
  (#match? @keyword "^(a|(?i:base|prefix|version|select|construct|describe|ask|distinct|reduced|as|from|named|where|group|by|having|order|asc|desc|limit|offset|values|undef|optional|minus|union|lateral|graph|service|silent|filter|bind|not|in|exists|separator|load|into|clear|drop|create|add|move|copy|to|default|all|insert|delete|data|with|using))$"))

((word) @constant.builtin.boolean
  (#match? @constant.builtin.boolean "^(?i:true|false)$"))
