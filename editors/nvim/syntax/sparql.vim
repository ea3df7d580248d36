" Neovim has no SPARQL syntax of its own. One from another plugin goes before ours.
if v:lua.require'turtle12.filetypes'.serves_queries()
      \ && len(nvim_get_runtime_file('syntax/sparql.{vim,lua}', v:true)) == 1
  runtime! syntax/turtle12query.vim
endif
