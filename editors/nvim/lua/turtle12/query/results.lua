-- The results window: runs a buffer's query, and again whenever it or the data changes.

local Panel = require('turtle12.panel')
local Request = require('turtle12.request')
local count = require('turtle12.message').count
local jump = require('turtle12.jump')
local reification = require('turtle12.reification')
local server = require('turtle12.server')
local tabulate = require('turtle12.query.table')
local watcher = require('turtle12.watcher')

---@class turtle12.Job
---@field query integer The buffer that holds the query.
---@field source integer The document, or a buffer in the workspace.
---@field workspace boolean
---@field reification? string

---@class turtle12.Results
---@field panel turtle12.Panel
---@field job turtle12.Job
---@field private request turtle12.Request
---@field private client? vim.lsp.Client
---@field private changes integer How often the data has changed.
---@field private table turtle12.Table
local Results = {}
Results.__index = Results

local ROW_LIMIT = 1000
local PAUSE_MS = 250
local START_POLL_MS = 50

local namespace = vim.api.nvim_create_namespace('turtle12.query')

---@param place vim.api.keyset.win_config
---@param on_close fun()
---@return turtle12.Results
function Results.open(place, on_close)
  local self = setmetatable(
    { request = Request.new(), changes = 0, table = { lines = {}, places = {} } },
    Results
  )
  self.panel = Panel.open({
    filetype = 'turtle12-results',
    place = place,
    on_close = function()
      self.request:cancel()
      vim.diagnostic.reset(namespace)
      on_close()
    end,
  })
  self:map_keys()
  self:watch()
  return self
end

---@private
function Results:map_keys()
  local function go_to_source()
    local location = tabulate.location_at(self.table, unpack(vim.api.nvim_win_get_cursor(0)))
    if location then
      jump.to(vim.uri_to_bufnr(location.uri), location.range.start, self.client.offset_encoding)
    end
  end
  local function next_mode()
    self.job.reification = reification.after(self.job.reification)
    self:run()
  end
  local function cancel()
    self:cancel()
  end
  self.panel:map({
    { key = '<CR>', hint = 'source', action = go_to_source },
    { key = 'm', hint = 'mode', action = next_mode },
    { key = '<C-c>', hint = 'cancel', action = cancel },
  })
end

---@private
function Results:watch()
  self.panel:on({ 'TextChanged', 'InsertLeave' }, function(event)
    if event.buf == self.job.query then
      self:run()
    end
  end)
  self.panel:on('LspNotify', function(event)
    if
      self.client
      and event.data.client_id == self.client.id
      and server.is_change(event.data.method)
    then
      self:run_after_pause()
    end
  end)
  -- The server has read more of the workspace.
  self.panel:on('LspProgress', function(event)
    local is_ours = self.client and event.data.client_id == self.client.id
    if is_ours and self.job.workspace and event.data.params.value.kind == 'end' then
      self:run_after_pause()
    end
  end)
  self.panel:on(
    { 'LspAttach', 'LspDetach' },
    vim.schedule_wrap(function(event)
      if event.buf == self.job.source and not self.job.workspace then
        self:run()
      end
    end)
  )
end

--- A query may read a whole workspace, which is too much to start on every key.
---@private
function Results:run_after_pause()
  self.changes = self.changes + 1
  local changes = self.changes
  vim.defer_fn(function()
    if changes == self.changes then
      self:run()
    end
  end, PAUSE_MS)
end

---@param job turtle12.Job
function Results:start(job)
  self.job = job
  self:run()
end

function Results:cancel()
  if self.request:is_pending() then
    self.request:cancel()
    self:say('Cancelled', 'Change the query, or run it again.')
  end
end

function Results:run()
  local job = self.job
  if not self.panel:is_open() then
    return
  end
  self.request:cancel()
  if not (vim.api.nvim_buf_is_loaded(job.query) and vim.api.nvim_buf_is_loaded(job.source)) then
    return self:say('Not run', 'The query or its document is closed.')
  end
  self.client = (job.workspace and server.workspace_client or server.client)(job.source)
  if not self.client then
    return self:say('Not run', server.absence(job.source))
  end
  self:set_heading({ { 'Running…', 'Turtle12Heading' } })
  self:send(self.client)
end

---@private
---@param client vim.lsp.Client
function Results:send(client)
  local job = self.job
  if client ~= self.client or not self.panel:is_open() then
    return
  elseif client:is_stopped() then
    return self:say('Not run', server.absence(job.source))
  elseif not client.initialized then
    -- Neovim has no event for a client that starts without a buffer.
    vim.defer_fn(function()
      self:send(client)
    end, START_POLL_MS)
    return
  end
  watcher.ensure(client)
  self.request:send(client, job.source, 'turtle12/query', {
    query = table.concat(vim.api.nvim_buf_get_lines(job.query, 0, -1, true), '\n'),
    textDocument = not job.workspace and vim.lsp.util.make_text_document_params(job.source) or nil,
    reification = job.reification,
    limit = ROW_LIMIT,
  }, function(failure, answer)
    vim.diagnostic.reset(namespace)
    if failure then
      self:refuse(failure)
    else
      self:draw(answer)
    end
  end)
end

---@private
---@param chunks turtle12.Chunk[]
function Results:set_heading(chunks)
  local job = self.job
  if job.reification then
    table.insert(chunks, { job.reification })
  end
  if job.workspace or vim.api.nvim_buf_is_valid(job.source) then
    local scope = job.workspace and 'workspace'
      or vim.fs.basename(vim.api.nvim_buf_get_name(job.source))
    table.insert(chunks, { scope, 'Turtle12Muted' })
  end
  self.panel:set_heading(chunks)
end

---@private
---@param content turtle12.Table
---@param first_lines {count: integer, group: string} The lines that are not terms.
function Results:fill(content, first_lines)
  self.table = content
  self.panel:edit(function()
    vim.api.nvim_buf_clear_namespace(0, namespace, 0, -1)
    vim.api.nvim_buf_set_lines(0, 0, -1, true, content.lines)
    vim.api.nvim_buf_set_extmark(
      0,
      namespace,
      0,
      0,
      { end_row = first_lines.count, hl_group = first_lines.group }
    )
  end)
end

---@private
---@param title string
---@param text string
function Results:say(title, text)
  local lines = vim.split(text, '\n')
  self:set_heading({ { title, 'Turtle12Problem' } })
  self:fill({ lines = lines, places = {} }, { count = #lines, group = 'Turtle12Muted' })
  vim.wo[self.panel.window][0].wrap = true
end

---@private
---@param failure lsp.ResponseError
function Results:refuse(failure)
  self:say('Not run', failure.message)
  local place, query = failure.data, self.job.query
  -- A buffer that the server has marks its errors already.
  local needs_mark = vim.api.nvim_buf_is_loaded(query) and not server.client(query)
  if type(place) == 'table' and place.line and needs_mark then
    local line = vim.fn.getbufoneline(query, place.line)
    local column = vim.str_byteindex(line, 'utf-32', place.column - 1, false)
    vim.diagnostic.set(namespace, query, {
      {
        lnum = place.line - 1,
        col = column,
        end_col = column + 1,
        message = failure.message,
        source = 'turtle12',
      },
    })
  end
end

---@private
---@param answer turtle12.Answer
function Results:draw(answer)
  local title = answer.kind == 'boolean' and 'Answer'
    or (answer.truncated and 'First ' or '')
      .. count(#answer.rows, answer.kind == 'triples' and 'triple' or 'row')
  local chunks = { { title, 'Turtle12Heading' } }
  if answer.errors > 0 then
    table.insert(
      chunks,
      { count(answer.errors, 'error') .. ', ran on what parses', 'Turtle12Problem' }
    )
  end
  -- The heading cuts a long warning short, so one that may explain a lack of rows goes below.
  local content, has_room = tabulate.of(answer), #answer.rows == 0
  for _, warning in ipairs(answer.warnings) do
    if has_room then
      vim.list_extend(content.lines, vim.split(warning, '\n'))
    else
      table.insert(chunks, { warning, 'Turtle12Problem' })
    end
  end
  self:set_heading(chunks)
  self:fill(content, { count = 1, group = 'Turtle12Heading' })
  vim.wo[self.panel.window][0].wrap = has_room
  vim.wo[self.panel.window][0].linebreak = true
end

return Results
