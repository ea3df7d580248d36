-- `:Turtle12Preview browser`: has the server show a buffer in a browser, and tells it where the cursor is.

local filetypes = require('turtle12.filetypes')
local jump = require('turtle12.jump')
local message = require('turtle12.message')
local server = require('turtle12.server')

local M = {}

M.COMMAND = 'turtle12.preview.browser'

--- Each report sends the pending edits first, so it waits for the keys that come in one burst.
local REPORT_DELAY_MS = 30

---@param line integer From 1.
---@param byte integer From 0. It may lie past the end of the line.
---@param encoding string
---@return lsp.Position
local function position(line, byte, encoding)
  local text = vim.api.nvim_buf_get_lines(0, line - 1, line, false)[1] or ''
  return { line = line - 1, character = vim.str_utfindex(text, encoding, math.min(byte, #text)) }
end

--- What Visual or Select mode covers. A block counts from its first corner to its last.
---@param encoding string
---@return lsp.Range?
local function selection(encoding)
  local mode = vim.fn.mode()
  if not mode:find('^[vVsS\22\19]') then
    return nil
  end
  local lines = vim.fn.getregionpos(
    vim.fn.getpos('v'),
    vim.fn.getpos('.'),
    { type = mode:find('[VS]') and 'V' or 'v' }
  )
  local first, last = lines[1][1], lines[#lines][2]
  return {
    start = position(first[2], math.max(first[3] - 1, 0), encoding),
    ['end'] = position(last[2], last[3], encoding),
  }
end

---@param buffer integer
local function report_cursor(buffer)
  local client = buffer == vim.api.nvim_get_current_buf() and server.client(buffer)
  if client then
    local params = vim.lsp.util.make_position_params(0, client.offset_encoding) --[[@as table]]
    params.selection = selection(client.offset_encoding)
    client:notify('turtle12/cursor', params)
  end
end

---@param buffer integer
local function follow_cursor(buffer)
  local is_due = false
  vim.api.nvim_create_autocmd({ 'CursorMoved', 'CursorMovedI', 'ModeChanged', 'BufEnter' }, {
    group = vim.api.nvim_create_augroup('turtle12.browser.' .. buffer, {}),
    buffer = buffer,
    callback = function()
      if not is_due then
        is_due = true
        vim.defer_fn(function()
          is_due = false
          report_cursor(buffer)
        end, REPORT_DELAY_MS)
      end
    end,
  })
  report_cursor(buffer)
end

---@param buffer integer
function M.open(buffer)
  if not filetypes.is_document(buffer) then
    return message.warn('the preview needs a Turtle, TriG, N-Triples or N-Quads buffer.')
  end
  local client = server.client(buffer)
  if not client then
    return message.warn(server.absence(buffer))
  end
  local params = { command = M.COMMAND, arguments = { { uri = vim.uri_from_bufnr(buffer) } } }
  client:request('workspace/executeCommand', params, function(failure, result)
    if failure then
      return message.warn(failure.message)
    end
    message.info('the preview is at ' .. result.url)
    if vim.api.nvim_buf_is_valid(buffer) then
      follow_cursor(buffer)
    end
  end, buffer)
end

--- Answers `window/showDocument`. Neovim's own handler blocks while a browser starts, and kills
--- the launcher after two seconds.
---@param params lsp.ShowDocumentParams
---@param context lsp.HandlerContext
---@return lsp.ShowDocumentResult
function M.show_document(_, params, context)
  if params.external then
    local _, failure = vim.ui.open(params.uri)
    return { success = failure == nil }
  end
  local client = vim.lsp.get_client_by_id(context.client_id)
  if not client or not params.selection then
    return { success = false }
  end
  local buffer = vim.uri_to_bufnr(params.uri)
  -- The command-line window, for one, cannot be left.
  return { success = (pcall(jump.to, buffer, params.selection.start, client.offset_encoding)) }
end

return M
