-- Highlighting and folds from the tree-sitter parser.

local filetypes = require('turtle12.filetypes')
local message = require('turtle12.message')
local parser = require('turtle12.parser')
local size = require('turtle12.size')

local M = {}

local LANGUAGE = 'turtle12'
local FOLDEXPR = 'v:lua.vim.treesitter.foldexpr()'
local BUILD_TIMEOUT_MS = 120000

local group = vim.api.nvim_create_augroup('turtle12.treesitter', {})
local is_loaded = false
local is_building = false

--- Why the last build failed.
---@type string?
M.failure = nil

local function load()
  if not is_loaded then
    -- Last, so that a user's own queries come first. A comma would split the entry.
    vim.o.runtimepath = vim.o.runtimepath .. ',' .. vim.fn.escape(parser.folder(), ',')
    vim.treesitter.language.register(LANGUAGE, filetypes.names)
    is_loaded = true
  end
end

---@param buffer integer
local function set_folds(buffer)
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    local options = vim.wo[window][0]
    -- Any other method is the user's choice.
    if options.foldmethod == 'manual' then
      options.foldlevel = 99
      options.foldexpr = FOLDEXPR
      options.foldmethod = 'expr'
      vim.b[buffer].turtle12_set_folds = true
    end
  end
end

---@param buffer integer
local function start(buffer)
  if size.is_large(buffer) then
    return
  end
  vim.treesitter.start(buffer, LANGUAGE)
  set_folds(buffer)
  -- A rename or a jump loads a buffer before any window shows it.
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd('BufWinEnter', {
    group = group,
    buffer = buffer,
    callback = function()
      set_folds(buffer)
      -- True deletes the autocommand.
      return vim.fn.win_gettype() ~= 'autocmd'
    end,
  })
end

local function build()
  if is_building then
    return
  end
  is_building = true
  parser.build(function(failure)
    is_building, M.failure = false, failure
    if not failure then
      load()
      vim.iter(vim.api.nvim_list_bufs()):filter(filetypes.is_document):each(start)
    end
  end)
end

--- Starts now if the parser is built. Else it builds it, and the syntax file serves until then.
---@param buffer integer
function M.attach(buffer)
  if parser.is_built() then
    load()
    start(buffer)
  elseif not M.failure then
    build()
  end
end

--- Undoes `attach` in the current buffer.
function M.detach()
  local buffer = vim.api.nvim_get_current_buf()
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  if vim.treesitter.highlighter.active[buffer] then
    vim.treesitter.stop(buffer)
  end
  if vim.b.turtle12_set_folds then
    vim.b.turtle12_set_folds = nil
    vim.cmd('setlocal foldmethod< foldexpr< foldlevel<')
  end
end

--- Builds and waits, as a plugin manager's build step needs.
function M.rebuild()
  build()
  local finished = vim.wait(BUILD_TIMEOUT_MS, function()
    return not is_building
  end)
  if not finished then
    message.warn('the parser is still being built.')
  elseif M.failure then
    vim.notify('turtle12: the parser was not built. ' .. M.failure, vim.log.levels.ERROR)
  else
    message.info('the parser is built.')
  end
end

return M
