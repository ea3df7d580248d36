" For the preview, for large files, and for machines that cannot build the tree-sitter parser.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,-,:

" Where two items start in one column, the later one wins.
syntax match turtleDelimiter /[.;,]/
syntax match turtleBracket /[][(){}]/
syntax match turtleOperator /\^\^\|=>\||/
syntax match turtleReification /<<(\=\|)\=>>\|{|\||}\|\~/
syntax match turtleNumber /[+-]\=\%(\d\+\%(\.\d\+\)\=\|\.\d\+\)\%([eE][+-]\=\d\+\)\=/
syntax match turtleLanguage /@\a[-[:alnum:]]*/
syntax match turtleDirective /["']\@1<!@\%(prefix\|base\|version\)\>/
syntax match turtleNamespace /\%(\a\|[^\x00-\x7f]\)\%([-.[:alnum:]_]\|[^\x00-\x7f]\)*:\|:/ nextgroup=turtleLocalName
syntax match turtleLocalName /\%(\.*\%([-:%[:alnum:]_]\|[^\x00-\x7f]\|\\.\)\)\+/ contained
syntax match turtleBlankNode /_:\%(\.*\%([-[:alnum:]_]\|[^\x00-\x7f]\)\)\+/
syntax match turtleIri /<[^<>"{}|^` \t]*>/
syntax match turtleComment /#.*/ contains=@Spell
syntax region turtleString start=/\z(["']\)/ skip=/\\./ end=/\z1/ end=/$/
syntax region turtleString start=/\z("""\|'''\)/ skip=/\\./ end=/\z1/

syntax keyword turtleKeyword a
syntax keyword turtleBoolean true false
syntax case ignore
syntax keyword turtleDirective prefix base version
syntax keyword turtleKeyword graph
syntax case match

" Long strings open and close alike, so look back for a line that can only start a statement.
syntax sync match turtleStatementStart grouphere NONE /^\%([-[:alnum:]_]*:\S*\|<\S*>\)\%(\s*$\|\s\+a\s\)/
syntax sync maxlines=200

highlight default link turtleBlankNode @variable.builtin
highlight default link turtleBoolean @boolean
highlight default link turtleBracket @punctuation.bracket
highlight default link turtleComment @comment
highlight default link turtleDelimiter @punctuation.delimiter
highlight default link turtleDirective @keyword.directive
highlight default link turtleIri @string.special.url
highlight default link turtleKeyword @keyword
highlight default link turtleLanguage @string.special
highlight default link turtleLocalName @variable
highlight default link turtleNamespace @module
highlight default link turtleNumber @number
highlight default link turtleOperator @operator
highlight default link turtleReification @punctuation.special
highlight default link turtleString @string

let b:current_syntax = 'turtle'
