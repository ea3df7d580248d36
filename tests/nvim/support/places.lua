-- This helper gives tests their files and folders. Neovim removes its temporary folder when it exits.

local M = {}

M.root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h')
M.plugin = M.root .. '/editors/nvim'

--- Thrown by `shared`.
M.NO_SHARED = {}

function M.read(path)
  local file = assert(io.open(path, 'rb'))
  local text = file:read('*a')
  file:close()
  return text
end

function M.write(path, text)
  vim.fn.mkdir(vim.fs.dirname(path), 'p')
  local file = assert(io.open(path, 'wb'))
  file:write(text)
  file:close()
end

--- A new folder with `files`, by name. Its own name has to be escaped in a URI and in a shell.
function M.folder(files)
  local folder = vim.fn.tempname() .. ' é'
  vim.fn.mkdir(folder, 'p')
  for name, text in pairs(files or {}) do
    M.write(folder .. '/' .. name, text)
  end
  return assert(vim.uv.fs_realpath(folder))
end

function M.example(name)
  return M.read(M.root .. '/examples/' .. name)
end

function M.shared(name)
  local shared = vim.fs.dirname(M.root) .. '/shared'
  if not vim.uv.fs_stat(shared) then
    error(M.NO_SHARED)
  end
  return M.read(shared .. '/' .. name)
end

--- A folder for PATH that holds `programs`: paths by name.
function M.bin(programs)
  local folder = M.folder()
  for name, path in pairs(programs) do
    assert(vim.uv.fs_symlink(path, folder .. '/' .. name))
  end
  return folder
end

--- What a plugin manager's clone holds, away from the checkout and from its `target`.
function M.clone()
  local clone = M.folder()
  vim.fn.mkdir(clone .. '/editors')
  vim.fn.mkdir(clone .. '/tree-sitter-turtle12')
  for _, part in ipairs({
    'editors/nvim',
    'tree-sitter-turtle12/src',
    'tree-sitter-turtle12/queries',
  }) do
    assert(vim.system({ 'cp', '-R', M.root .. '/' .. part, clone .. '/' .. part }):wait().code == 0)
  end
  return clone
end

return M
