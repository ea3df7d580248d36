-- One preview: keeps the rows in view in step with the document and its cursor.

local Request = require('turtle12.request')
local Sheet = require('turtle12.preview.sheet')
local heading = require('turtle12.preview.heading')
local layout = require('turtle12.preview.layout')
local server = require('turtle12.server')

--- The answer to `turtle12/expand`.
---@class turtle12.Page
---@field total integer
---@field documentTotal integer
---@field reification string
---@field errors integer
---@field focus? {first: integer, last: integer}
---@field triples turtle12.Row[]
---@field offset integer Added here: the index of the first row.

---@class turtle12.PreviewOptions
---@field iris 'prefixed'|'full'
---@field reification? string
---@field filter? string

---@class turtle12.View
---@field panel turtle12.Panel
---@field source integer The document's buffer.
---@field source_window integer
---@field options turtle12.PreviewOptions
---@field page? turtle12.Page
---@field private sheet turtle12.Sheet
---@field private request turtle12.Request
---@field private widths turtle12.Widths
---@field private is_stale boolean Something changed since the last request was sent.
---@field private is_following boolean The next answer should scroll to the source's cursor.
local View = {}
View.__index = View

local FULL_IRI_WIDTH = 72

---@param panel turtle12.Panel
---@return turtle12.View
function View.new(panel)
  return setmetatable({
    panel = panel,
    options = { iris = 'prefixed' },
    sheet = Sheet.new(panel),
    request = Request.new(),
    widths = {},
  }, View)
end

--- Shows the document in `window`.
---@param window integer
function View:show(window)
  local source = vim.api.nvim_win_get_buf(window)
  self.source_window = window
  if source ~= self.source then
    self.source = source
    self:say('Reading…')
    self:reset()
  end
  self:follow()
end

--- Drops what was asked and measured under the old options.
function View:reset()
  self.request:cancel()
  self.widths = {}
  self:follow()
end

function View:follow()
  self.is_following = true
  self:refresh()
end

--- However many changes come while a request is pending, one more request covers them.
function View:refresh()
  self.is_stale = true
  vim.schedule(function()
    if self.is_stale and not self.request:is_pending() then
      self:fetch()
    end
  end)
end

function View:stop()
  self.request:cancel()
end

---@return turtle12.Row?
function View:row_at_cursor()
  local line = vim.api.nvim_win_get_cursor(self.panel.window)[1]
  return self.page and self.page.triples[line - self.page.offset]
end

---@private
---@param text string
function View:say(text)
  self.page = nil
  self.panel:set_heading({ { 'Triples', 'Turtle12Heading' } })
  self.sheet:say(text)
end

---@private
---@param client vim.lsp.Client
---@return lsp.Position?
function View:cursor(client)
  local window = self.source_window
  if vim.api.nvim_win_is_valid(window) and vim.api.nvim_win_get_buf(window) == self.source then
    return vim.lsp.util.make_position_params(window, client.offset_encoding).position
  end
end

--- Asks for the rows in view, and a window's height on each side for smooth scrolling.
---@private
---@param top integer? Where the view is about to go.
function View:fetch(top)
  if not self.panel:is_open() then
    return
  end
  self.is_stale = false
  if not vim.api.nvim_buf_is_loaded(self.source) then
    return self:say('The document is closed.')
  end
  local client = server.client(self.source)
  if not client then
    return self:say(server.absence(self.source))
  end
  local present_top, height = self.sheet:view()
  local params = vim.tbl_extend('error', self.options, {
    textDocument = vim.lsp.util.make_text_document_params(self.source),
    cursor = self:cursor(client),
    offset = math.max((top or present_top) - height, 0),
    limit = 3 * height,
  })
  self.request:send(client, self.source, 'turtle12/expand', params, function(failure, page)
    if not failure then
      page.offset = params.offset
      self:receive(page)
    elseif failure.code == vim.lsp.protocol.ErrorCodes.ContentModified then
      self.is_stale = true
    else
      self:say(failure.message)
    end
    if self.is_stale then
      self:refresh()
    end
  end)
end

--- The top row that brings `focus` into view, moving only if it must.
---@param focus {first: integer, last: integer}
---@param top integer
---@param height integer
---@param total integer
---@return integer
local function top_for(focus, top, height, total)
  local length = focus.last - focus.first + 1
  local in_view = math.min(focus.last + 1, top + height) - math.max(focus.first, top)
  if in_view >= math.min(length, math.ceil(height / 2)) then
    return top
  end
  local centred = focus.first - math.max(math.floor((height - length) / 2), 0)
  return math.max(math.min(centred, total - height), 0)
end

---@private
---@param page turtle12.Page
function View:receive(page)
  local top, height = self.sheet:view()
  local focus = self.is_following and page.focus or nil
  local wanted = focus and top_for(focus, top, height, page.total)
    or top < page.total and top
    or math.max(page.total - height, 0)
  local last_wanted = math.min(wanted + height, page.total)
  if page.total > 0 and (wanted < page.offset or last_wanted > page.offset + #page.triples) then
    -- Scrolling before those rows are here would flash an empty window.
    return self:fetch(wanted)
  end
  self:draw(page)
  if focus or wanted ~= top then
    self.sheet:scroll(wanted, math.max(focus and focus.first or 0, wanted))
  end
  self.is_following = self.is_following and self.is_stale
end

---@private
---@param page turtle12.Page
function View:draw(page)
  self.page = page
  self.panel:set_heading(heading.chunks(page, self.options, self.source))
  if page.total == 0 then
    return self.sheet:say(self.options.filter and 'No triple matches.' or 'No triples yet.')
  end
  local third = math.floor(vim.api.nvim_win_get_width(self.panel.window) / 3)
  layout.widen(self.widths, page.triples, self.options.iris == 'full' and FULL_IRI_WIDTH or third)
  local lines = {}
  for index, row in ipairs(page.triples) do
    lines[index] = layout.line(row, page.triples[index - 1], self.widths)
  end
  self.sheet:draw(page.total, page.offset, lines)
end

return View
