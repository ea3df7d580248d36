-- What a buffer gets when the server attaches to it.

local filetypes = require('turtle12.filetypes')
local size = require('turtle12.size')
local watcher = require('turtle12.watcher')

local M = {}

--- Neovim asks for these for the whole file after every edit, and decodes them while the user waits.
---@param client vim.lsp.Client
---@param buffer integer
local function stop_whole_file_features(client, buffer)
  if vim.lsp.semantic_tokens.enable then
    vim.lsp.semantic_tokens.enable(false, { bufnr = buffer })
  else
    vim.lsp.semantic_tokens.stop(buffer, client.id)
  end
  vim.lsp.inlay_hint.enable(false, { bufnr = buffer })
end

--- Neovim shows no lens unasked. Before 0.12 it neither renews one nor has a key that runs it.
---@param buffer integer
local function show_lens(buffer)
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  local function refresh()
    vim.lsp.codelens.refresh({ bufnr = buffer })
  end
  local group = vim.api.nvim_create_augroup('turtle12.lens', { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd({ 'TextChanged', 'InsertLeave' }, {
    group = group,
    buffer = buffer,
    callback = function()
      -- Without a server, Neovim would complain at every change.
      if require('turtle12.server').client(buffer) then
        refresh()
      end
    end,
  })
  if vim.fn.maparg('grx', 'n') == '' then
    vim.keymap.set('n', 'grx', vim.lsp.codelens.run, { buffer = buffer, desc = 'Run the lens' })
  end
  refresh()
end

---@param client vim.lsp.Client
---@param buffer integer
function M.apply(client, buffer)
  watcher.ensure(client)
  -- After the user's callbacks and Neovim's own, as the first options for completion are the ones kept.
  vim.defer_fn(function()
    if client:is_stopped() or not vim.api.nvim_buf_is_loaded(buffer) then
      return
    end
    -- Without this, CTRL-X CTRL-O neither expands a snippet nor adds a prefix's directive.
    vim.lsp.completion.enable(true, client.id, buffer)
    if filetypes.is_query(buffer) then
      show_lens(buffer)
    end
    if size.is_large(buffer) then
      stop_whole_file_features(client, buffer)
    end
  end, 0)
end

return M
