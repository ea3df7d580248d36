-- The names of the reification modes.

local M = {}

M.modes = { 'rdf12', 'classic', 'occurrence', 'basic' }

---@param mode string?
---@return string
function M.after(mode)
  local index = vim.fn.index(M.modes, mode or M.modes[1]) + 1
  return M.modes[index % #M.modes + 1]
end

return M
