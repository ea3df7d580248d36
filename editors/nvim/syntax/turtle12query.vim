" For the query window, as Neovim has no SPARQL syntax of its own.
if exists('b:current_syntax')
  finish
endif

runtime! syntax/turtle.vim

syntax match turtle12Variable /[?$]\%(\w\|[^\x00-\x7f]\)\+/
syntax case ignore
syntax keyword turtleKeyword select ask construct describe distinct reduced as from named where
syntax keyword turtleKeyword optional union minus filter not in exists bind values undef
syntax keyword turtleKeyword group order by having asc desc limit offset
syntax case match

highlight default link turtle12Variable Identifier

let b:current_syntax = 'turtle12query'
