-- The repository that this plugin is part of.

local M = {}

local this_file = debug.getinfo(1, 'S').source:sub(2)
-- The real path, as `editors/nvim` may be linked into a package folder.
local root = vim.fn.fnamemodify(vim.uv.fs_realpath(this_file) or this_file, ':p:h:h:h:h:h')

---@param ... string
---@return string
function M.path(...)
  return vim.fs.joinpath(root, ...)
end

return M
