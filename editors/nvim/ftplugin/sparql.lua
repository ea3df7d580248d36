-- This leaves `b:did_ftplugin` unset, so that another plugin for SPARQL still gets its turn.
if vim.b.did_ftplugin or not require('turtle12.filetypes').serves_queries() then
  return
end

vim.bo.commentstring = '# %s'
vim.bo.comments = ':#'
vim.b.undo_ftplugin = 'setlocal commentstring< comments<'

require('turtle12.server').warn_if_missing()
