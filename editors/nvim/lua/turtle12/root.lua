-- Finding the folder that is a buffer's workspace.

local M = {}

--- The default `root_markers`.
---@type string[]
M.markers = { 'turtle12.toml', '.git' }

--- The repository around `buffer`, else the outermost folder with a `turtle12.toml`.
--- A settings file further in only changes settings, and must not hide files from a rename.
---@param buffer integer
---@return string?
function M.of(buffer)
  local markers = vim.lsp.config.turtle12.root_markers or {}
  -- A name such as `fugitive://…` is no path, so the working folder stands in.
  local is_url = vim.api.nvim_buf_get_name(buffer):find('^%a[%w+.-]+://') ~= nil
  local source = is_url and vim.fs.joinpath(vim.fn.getcwd(), '_') or buffer
  local nearest = vim.fs.root(source, markers)
  if not nearest or not vim.deep_equal(markers, M.markers) then
    return nearest
  end
  -- A repository of dotfiles, or a user's own settings, does not make one project of a home folder.
  local home = vim.uv.fs_realpath(vim.uv.os_homedir() or '')
  local repository = vim.fs.root(source, '.git')
  if repository and vim.uv.fs_realpath(repository) ~= home then
    return repository
  end
  local outermost = nearest
  for folder in vim.fs.parents(nearest) do
    if vim.uv.fs_realpath(folder) == home then
      break
    elseif vim.uv.fs_stat(vim.fs.joinpath(folder, 'turtle12.toml')) then
      outermost = folder
    end
  end
  return outermost
end

return M
