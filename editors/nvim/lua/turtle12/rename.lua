-- Applies a rename only to the text that it was worked out from. Neovim itself does not check.

local message = require('turtle12.message')

local M = {}

--- Why the edits would land in the wrong place, if they would.
---@param edit lsp.WorkspaceEdit
---@param context lsp.HandlerContext
---@return string?
local function obstacle(edit, context)
  if context.version and context.version ~= vim.lsp.util.buf_versions[context.bufnr] then
    return 'the text changed meanwhile'
  end
  local uris = vim.tbl_keys(edit.changes or {})
  for _, change in ipairs(edit.documentChanges or {}) do
    table.insert(uris, change.textDocument.uri)
  end
  for _, uri in ipairs(uris) do
    local buffer = vim.uri_to_bufnr(uri)
    -- Such a buffer has another server or none, so this one has read the file on disk.
    if
      vim.api.nvim_buf_is_loaded(buffer) and not vim.lsp.buf_is_attached(buffer, context.client_id)
    then
      if vim.bo[buffer].modified then
        return ('save %s first'):format(vim.fn.fnamemodify(vim.uri_to_fname(uri), ':~:.'))
      end
      vim.cmd.checktime(buffer)
    end
  end
end

---@type lsp.Handler
function M.apply(failure, edit, context)
  local reason = edit and obstacle(edit, context)
  if reason then
    return message.warn('nothing is renamed: ' .. reason .. '.')
  end
  return vim.lsp.handlers['textDocument/rename'](failure, edit, context)
end

return M
