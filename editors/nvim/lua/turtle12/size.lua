-- Where Neovim's own whole-file work starts to delay typing.

local M = {}

local DEFAULT_LIMIT = 512 * 1024

---@param buffer integer
---@return boolean
function M.is_large(buffer)
  local bytes = vim.api.nvim_buf_get_offset(buffer, vim.api.nvim_buf_line_count(buffer))
  return bytes > (vim.g.turtle12_large_file or DEFAULT_LIMIT)
end

return M
