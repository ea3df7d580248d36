-- Finding the server and its clients.

local checkout = require('turtle12.checkout')
local filetypes = require('turtle12.filetypes')
local message = require('turtle12.message')
local root = require('turtle12.root')

local M = {}

local NAME = 'turtle12'

---@param buffer integer
---@return boolean
local function has_name(buffer)
  return vim.api.nvim_buf_get_name(buffer) ~= ''
end

--- The server on PATH, else one built in the plugin's own checkout.
---@return string
function M.executable()
  local built = checkout.path('target', 'release', NAME)
  if vim.fn.executable(NAME) == 0 and vim.fn.executable(built) == 1 then
    return built
  end
  return NAME
end

---@return boolean
function M.is_missing()
  local command = vim.lsp.config[NAME].cmd
  return type(command) == 'table' and vim.fn.executable(command[1]) == 0
end

--- For a buffer that has just got its filetype.
function M.warn_if_missing()
  if vim.bo.buftype == '' and M.is_missing() then
    message.warn_once('server not found. See :checkhealth turtle12')
  end
end

--- Neovim gives all buffers without a name one URI, so the server would mix up their texts.
---@param buffer integer
---@param start fun() Starts the server, or attaches it.
function M.when_named(buffer, start)
  if has_name(buffer) then
    return start()
  end
  message.warn_once('save this buffer under a name to start the server.')
  -- Not local to the buffer, as the first `:write` wipes those.
  vim.api.nvim_create_autocmd({ 'BufWritePost', 'BufFilePost' }, {
    callback = function()
      if not (filetypes.is_document(buffer) or filetypes.is_query(buffer)) then
        return true
      elseif has_name(buffer) then
        start()
        return true
      end
    end,
  })
end

--- The running client of `buffer`.
---@param buffer integer
---@return vim.lsp.Client?
function M.client(buffer)
  return vim.iter(vim.lsp.get_clients({ name = NAME, bufnr = buffer })):find(function(client)
    return not client:is_stopped()
  end)
end

--- The client of the workspace around `buffer`, which need not be RDF. It may still be starting.
---@param buffer integer
---@return vim.lsp.Client?
function M.workspace_client(buffer)
  if M.is_missing() then
    return nil
  end
  local config = vim.deepcopy(vim.lsp.config[NAME])
  if type(config.root_dir) ~= 'string' then
    local attached = M.client(buffer)
    config.root_dir = attached and attached.root_dir or root.of(buffer) or vim.fn.getcwd()
  end
  local id = vim.lsp.start(config, { attach = false })
  return id and vim.lsp.get_client_by_id(id)
end

--- Whether a notification to the server may change the triples.
---@param method string
---@return boolean
function M.is_change(method)
  return method:find('/didChange') ~= nil
end

--- Why `buffer` has no client.
---@param buffer integer
---@return string
function M.absence(buffer)
  if M.is_missing() then
    return 'The server was not found. See :checkhealth turtle12'
  elseif not has_name(buffer) then
    return 'Save this buffer under a name to start the server.'
  end
  for _, client in ipairs(vim.lsp.get_clients({ name = NAME, _uninitialized = true })) do
    if not client.initialized and vim.lsp.buf_is_attached(buffer, client.id) then
      return 'The server is starting…'
    end
  end
  return 'The server is not running. :edit the file to start it.'
end

return M
