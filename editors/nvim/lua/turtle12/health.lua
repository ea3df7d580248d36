-- `:checkhealth turtle12`.

local checkout = require('turtle12.checkout')
local parser = require('turtle12.parser')
local server = require('turtle12.server')

local M = {}

local VERSION_TIMEOUT_MS = 10000

local function check_server()
  vim.health.start('Language server')
  local command = vim.lsp.config.turtle12.cmd
  if server.is_missing() then
    local folder = vim.fn.shellescape(checkout.path('server'))
    return vim.health.error(('`%s` was not found.'):format(command[1]), {
      ('Run `cargo install --locked --path %s`, and restart Neovim.'):format(folder),
      'Or say where it is: :help turtle12-server',
    })
  elseif type(command) == 'table' then
    local path = vim.fn.exepath(command[1])
    local result = vim.system({ path, '--version' }, { text = true }):wait(VERSION_TIMEOUT_MS)
    if result.code == 0 then
      vim.health.ok(('%s at %s'):format(vim.trim(result.stdout), path))
    else
      vim.health.error(
        ('`%s --version` exited with %d. %s'):format(path, result.code, result.stderr or '')
      )
    end
  end
  for _, client in ipairs(vim.lsp.get_clients({ name = 'turtle12' })) do
    vim.health.info('Running for ' .. (client.root_dir or 'files outside a workspace'))
  end
  vim.health.info('Log: ' .. vim.lsp.log.get_filename())
end

local function check_parser()
  vim.health.start('Tree-sitter parser')
  if parser.is_built() then
    return vim.health.ok('Built in ' .. parser.folder())
  end
  vim.health.warn('Not built, so highlighting is simpler and there are no folds.', {
    parser.obstacle() or require('turtle12.treesitter').failure or 'Run :Turtle12Build.',
  })
end

function M.check()
  vim.health.start('Plugin')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('It needs Neovim 0.11 or later.')
  elseif vim.fn.exists(':Turtle12Preview') == 2 then
    vim.health.ok('Loaded from ' .. checkout.path('editors', 'nvim'))
  else
    vim.health.error('On the runtimepath, but not loaded.', 'See :help turtle12-install')
  end
  check_server()
  check_parser()
end

return M
