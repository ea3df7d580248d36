-- Turns the server's rows into aligned lines and their marks.

local Panel = require('turtle12.panel')

local M = {}

--- A row of `turtle12/expand`.
---@class turtle12.Row
---@field subject string
---@field predicate string
---@field object string
---@field graph? string
---@field range lsp.Range
---@field role 'asserted'|'reifying'
---@field reifiesAsserted? boolean
---@field focused boolean

---@class turtle12.Line
---@field text string
---@field marks {[1]: integer, [2]: vim.api.keyset.set_extmark}[] By start column.

---@alias turtle12.Widths table<'graph'|'subject'|'predicate', integer>

--- Widens the columns to fit `rows`. They never narrow, so that scrolling does not shake them.
---@param widths turtle12.Widths
---@param rows turtle12.Row[]
---@param limit integer A wider term overflows its column.
function M.widen(widths, rows, limit)
  for _, row in ipairs(rows) do
    for _, column in ipairs({ 'graph', 'subject', 'predicate' }) do
      local width = row[column] and vim.api.nvim_strwidth(row[column])
      if width and width <= limit then
        widths[column] = math.max(widths[column] or 0, width)
      end
    end
  end
end

---@param row turtle12.Row
---@return vim.api.keyset.set_extmark
local function role_mark(row)
  local group = row.reifiesAsserted == false and 'Turtle12Unasserted' or 'Turtle12Reifying'
  return {
    sign_text = row.reifiesAsserted == false and '?' or '~',
    sign_hl_group = group,
    virt_text = row.reifiesAsserted == false and { { 'not asserted', group } } or nil,
  }
end

--- A quad is spelled as in TriG, which keeps its graph in view however long the object is.
---@param row turtle12.Row
---@param above turtle12.Row?
---@param widths turtle12.Widths
---@return turtle12.Line
function M.line(row, above, widths)
  local line = { text = '', marks = {} } ---@type turtle12.Line

  ---@param column 'graph'|'subject'|'predicate'
  ---@param group string?
  local function add(column, group)
    local term = row[column] or ''
    if group then
      table.insert(line.marks, { #line.text, { end_col = #line.text + #term, hl_group = group } })
    end
    local padding = (widths[column] or 0) - vim.api.nvim_strwidth(term)
    line.text = line.text .. term .. (' '):rep(math.max(padding, 0) + 1)
  end

  local same_graph = above and above.graph == row.graph
  if row.graph or widths.graph then
    add('graph', same_graph and 'Turtle12Muted' or '@label')
    line.text = line.text .. (row.graph and '{ ' or '  ')
  end
  add('subject', same_graph and above.subject == row.subject and 'Turtle12Muted' or nil)
  add('predicate', '@property')
  line.text = line.text .. Panel.one_line(row.object) .. (row.graph and ' }' or ' .')

  if row.role == 'reifying' then
    table.insert(line.marks, { 0, role_mark(row) })
  end
  if row.focused then
    table.insert(line.marks, { 0, { line_hl_group = 'Turtle12Focus' } })
  end
  return line
end

--- The row in full, a term to a line.
---@param row turtle12.Row
---@return string[]
function M.details(row)
  local lines =
    { row.subject, '    ' .. row.predicate, '        ' .. Panel.one_line(row.object) .. ' .' }
  if row.graph then
    table.insert(lines, '# In the graph ' .. row.graph)
  end
  if row.reifiesAsserted ~= nil then
    local verb = row.reifiesAsserted and 'also asserts' or 'does not assert'
    table.insert(lines, ('# The document %s the triple that this is about.'):format(verb))
  end
  return lines
end

return M
