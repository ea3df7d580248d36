" This colours the query window, and SPARQL files through sparql.vim.
if exists('b:current_syntax')
  finish
endif

runtime! syntax/turtle.vim

syntax match turtle12Variable /[?$]\%(\w\|[^\x00-\x7f]\)\+/
syntax match turtle12Function /\<\a\w*\ze(/
syntax case ignore
syntax keyword turtleKeyword select ask construct describe distinct reduced as from named where
syntax keyword turtleKeyword optional union minus filter not in exists bind values undef
syntax keyword turtleKeyword group order by having asc desc limit offset separator service silent lateral
syntax keyword turtleKeyword insert delete data with using load into clear drop create add move copy
syntax keyword turtleKeyword to default all
syntax case match

highlight default link turtle12Function @function
highlight default link turtle12Variable Identifier

let b:current_syntax = 'turtle12query'
