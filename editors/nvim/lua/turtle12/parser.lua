-- Building the grammar into a runtime folder: the parser, beside a copy of its queries.

local checkout = require('turtle12.checkout')

local M = {}

local GRAMMAR = checkout.path('tree-sitter-turtle12')
local SOURCE = GRAMMAR .. '/src/parser.c'
local QUERIES = { 'highlights', 'folds', 'indents', 'locals' }

---@param name string
---@return string
local function query_source(name)
  return ('%s/queries/%s.scm'):format(GRAMMAR, name)
end

---@type string?
local folder

--- Named after the grammar's content, so that an update never meets a stale parser.
---@return string? folder nil if the grammar is not there
function M.folder()
  if not folder and vim.uv.fs_stat(SOURCE) then
    local content = {}
    for _, path in ipairs({ SOURCE, unpack(vim.tbl_map(query_source, QUERIES)) }) do
      vim.list_extend(content, vim.fn.readfile(path))
    end
    local digest = vim.fn.sha256(table.concat(content, '\n')):sub(1, 16)
    folder = vim.fs.joinpath(vim.fn.stdpath('cache') --[[@as string]], 'turtle12', digest)
  end
  return folder
end

---@return boolean
function M.is_built()
  return M.folder() ~= nil and vim.uv.fs_stat(folder .. '/parser/turtle12.so') ~= nil
end

---@return string[]? command
local function find_compiler()
  for _, candidate in ipairs(vim.env.CC and { vim.env.CC } or { 'cc', 'gcc', 'clang' }) do
    local command = vim.split(candidate, '%s+', { trimempty = true })
    if command[1] and vim.fn.executable(command[1]) == 1 then
      return command
    end
  end
end

--- Why the parser cannot be built here, if that is plain before trying.
---@return string?
function M.obstacle()
  if not M.folder() then
    return ('The grammar is not at %s. Install the whole repository.'):format(GRAMMAR)
  elseif not find_compiler() then
    return 'No C compiler was found. Install one, or name it in $CC.'
  end
end

---@param output string
---@param on_exit fun(result: vim.SystemCompleted)
local function compile(output, on_exit)
  local queries = folder .. '/queries/turtle12'
  vim.fn.mkdir(queries, 'p')
  vim.fn.mkdir(vim.fs.dirname(output), 'p')
  for _, name in ipairs(QUERIES) do
    assert(vim.uv.fs_copyfile(query_source(name), ('%s/%s.scm'):format(queries, name)))
  end
  local command = assert(find_compiler())
  vim.list_extend(command, { '-shared', '-O2', '-I', GRAMMAR .. '/src', SOURCE, '-o', output })
  if vim.fn.has('win32') == 0 then
    table.insert(command, '-fPIC')
  end
  vim.system(command, { text = true }, vim.schedule_wrap(on_exit))
end

--- Builds in the background.
---@param on_done fun(failure: string?)
function M.build(on_done)
  local obstacle = M.obstacle()
  if obstacle then
    return on_done(obstacle)
  end
  -- Renamed when whole, as another Neovim may be about to load the parser.
  local partial = ('%s/parser/%d.partial'):format(folder, vim.fn.getpid())
  local started, failure = pcall(compile, partial, function(result)
    if result.code ~= 0 then
      return on_done(
        vim.trim(('The compiler exited with %d.\n%s'):format(result.code, result.stderr))
      )
    end
    local _, rename_failure = vim.uv.fs_rename(partial, folder .. '/parser/turtle12.so')
    on_done(rename_failure)
  end)
  if not started then
    on_done(tostring(failure))
  end
end

return M
