-- `:Turtle12Preview`: a preview for each tab page, its keys, and the events that move it.

local Panel = require('turtle12.panel')
local View = require('turtle12.preview.view')
local browser = require('turtle12.preview.browser')
local filetypes = require('turtle12.filetypes')
local jump = require('turtle12.jump')
local layout = require('turtle12.preview.layout')
local message = require('turtle12.message')
local reification = require('turtle12.reification')
local server = require('turtle12.server')

local M = {}

local SPELLINGS = { 'prefixed', 'full' }
local ARGUMENTS =
  vim.iter({ reification.modes, SPELLINGS, 'browser', 'close', 'toggle' }):flatten():totable()

---@type table<turtle12.View, true>
local views = {}

---@return turtle12.View?
local function current_view()
  for view in pairs(views) do
    if vim.fn.win_id2win(view.panel.window) ~= 0 then
      return view
    end
  end
end

---@param view turtle12.View
local function go_to_source(view)
  local row, client = view:row_at_cursor(), server.client(view.source)
  if row and client then
    jump.to(view.source, row.range.start, client.offset_encoding)
  end
end

---@param view turtle12.View
local function show_row(view)
  local row = view:row_at_cursor()
  if row then
    local float = vim.lsp.util.open_floating_preview(
      layout.details(row),
      'turtle',
      { focus_id = 'turtle12.row' }
    )
    vim.bo[float].syntax = 'turtle'
  end
end

---@param view turtle12.View
local function next_mode(view)
  local mode = view.options.reification or view.page and view.page.reification
  view.options.reification = reification.after(mode)
  view:reset()
end

---@param view turtle12.View
local function switch_iris(view)
  view.options.iris = view.options.iris == 'full' and 'prefixed' or 'full'
  view:reset()
end

---@param view turtle12.View
local function ask_for_filter(view)
  vim.ui.input({ prompt = 'Filter: ' }, function(words)
    if words then
      view.options.filter = words:find('%S') and vim.trim(words) or nil
      view:reset()
    end
  end)
end

---@param view turtle12.View
local function map_keys(view)
  ---@param key string
  ---@param hint string
  ---@param action fun(view: turtle12.View)
  ---@return turtle12.Key
  local function bind(key, hint, action)
    return {
      key = key,
      hint = hint,
      action = function()
        action(view)
      end,
    }
  end
  view.panel:map({
    bind('<CR>', 'source', go_to_source),
    bind('m', 'mode', next_mode),
    bind('i', 'IRIs', switch_iris),
    bind('/', 'filter', ask_for_filter),
    bind('K', 'whole row', show_row),
  })
end

---@param view turtle12.View
local function watch(view)
  local panel = view.panel
  panel:on({ 'BufEnter', 'FileType', 'CursorMoved', 'CursorMovedI' }, function()
    if
      view == current_view()
      and filetypes.is_document(vim.api.nvim_get_current_buf())
      and vim.fn.win_gettype() == ''
    then
      view:show(vim.api.nvim_get_current_win())
    end
  end)
  local changes = { 'TextChanged', 'TextChangedI', 'TextChangedP', 'BufUnload' }
  -- New diagnostics are the only sign that `turtle12.toml` has changed.
  panel:on(
    vim.list_extend(changes, { 'LspAttach', 'LspDetach', 'DiagnosticChanged' }),
    function(event)
      if event.buf == view.source then
        view:refresh()
      end
    end
  )
  -- Edits made from another window, and new settings.
  panel:on('LspNotify', function(event)
    if server.is_change(event.data.method) then
      view:refresh()
    end
  end)
  panel:on('WinScrolled', function()
    if vim.v.event[tostring(panel.window)] then
      view:refresh()
    end
  end)
end

---@return turtle12.View
local function open()
  local view ---@type turtle12.View
  view = View.new(Panel.open({
    filetype = 'turtle12-preview',
    place = { split = 'right' },
    on_close = function()
      views[view] = nil
      view:stop()
    end,
  }))
  views[view] = true
  map_keys(view)
  watch(view)
  view:show(vim.api.nvim_get_current_win())
  return view
end

---@param arguments string[]
function M.run(arguments)
  for _, argument in ipairs(arguments) do
    if not vim.list_contains(ARGUMENTS, argument) then
      return message.warn(
        ('“%s” is not one of %s.'):format(argument, table.concat(ARGUMENTS, ', '))
      )
    end
  end
  local view = current_view()
  if vim.list_contains(arguments, 'browser') then
    if #arguments > 1 then
      return message.warn('“browser” takes no other argument: choose the rest on its page.')
    end
    local in_panel = view and view.panel.window == vim.api.nvim_get_current_win()
    return browser.open(in_panel and view.source or vim.api.nvim_get_current_buf())
  elseif vim.list_contains(arguments, 'close') or view and vim.list_contains(arguments, 'toggle') then
    return view and view.panel:close()
  elseif not view and not filetypes.is_document(vim.api.nvim_get_current_buf()) then
    return message.warn('the preview needs a Turtle, TriG, N-Triples or N-Quads buffer.')
  end
  view = view or open()
  for _, argument in ipairs(arguments) do
    if vim.list_contains(reification.modes, argument) then
      view.options.reification = argument
    elseif vim.list_contains(SPELLINGS, argument) then
      view.options.iris = argument
    end
  end
  view:reset()
end

---@param lead string
---@return string[]
function M.complete(lead)
  return vim.tbl_filter(function(argument)
    return vim.startswith(argument, lead)
  end, ARGUMENTS)
end

function M.click_mode()
  next_mode(assert(current_view()))
end

function M.click_iris()
  switch_iris(assert(current_view()))
end

return M
