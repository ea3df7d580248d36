-- What every RDF buffer gets.

local M = {}

function M.apply()
  if vim.b.did_ftplugin then
    return
  end
  vim.b.did_ftplugin = true

  vim.bo.commentstring = '# %s'
  vim.bo.comments = ':#'
  vim.bo.expandtab = true
  vim.bo.shiftwidth = 4
  vim.bo.softtabstop = -1
  -- Wrapping at 'textwidth' would break a string in two.
  vim.opt_local.formatoptions:remove('t')
  vim.b.undo_ftplugin = 'setlocal commentstring< comments< expandtab< shiftwidth< softtabstop<'
    .. " formatoptions< | call v:lua.require'turtle12.treesitter'.detach()"

  local buffer = vim.api.nvim_get_current_buf()
  require('turtle12.treesitter').attach(buffer)
  require('turtle12.server').warn_if_missing()
end

return M
