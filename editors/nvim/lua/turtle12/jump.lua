-- Going from a panel to a place in the source.

local filetypes = require('turtle12.filetypes')

local M = {}

--- The window of this tab page that shows `buffer`, else one that shows RDF, else a new one.
---@param buffer integer
---@return integer
local function window_for(buffer)
  local showing = vim.fn.bufwinid(buffer)
  return showing ~= -1 and showing
    or vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(window)
      return filetypes.is_document(vim.api.nvim_win_get_buf(window))
        and not vim.wo[window].winfixbuf
    end)
    or vim.api.nvim_open_win(buffer, false, { split = 'above', win = -1 })
end

---@param buffer integer
---@param position lsp.Position
---@param encoding string
function M.to(buffer, position, encoding)
  vim.fn.bufload(buffer)
  vim.bo[buffer].buflisted = true
  vim.api.nvim_set_current_win(window_for(buffer))
  vim.cmd("normal! m'")
  vim.api.nvim_win_set_buf(0, buffer)
  -- The text may have shrunk since the server read it.
  local line = math.min(position.line + 1, vim.fn.line('$'))
  local column = vim.str_byteindex(vim.fn.getline(line), encoding, position.character, false)
  vim.api.nvim_win_set_cursor(0, { line, column })
  vim.cmd('normal! zv')
end

return M
