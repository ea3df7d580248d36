runtime! syntax/turtle.vim
