-- Lays out a query's answer as lines of text.

local Panel = require('turtle12.panel')

local M = {}

---@class turtle12.Cell
---@field text string
---@field location? lsp.Location

--- The answer to `turtle12/query`.
---@class turtle12.Answer
---@field kind 'solutions'|'boolean'|'triples'
---@field boolean? boolean
---@field variables string[]
---@field rows (turtle12.Cell|vim.NIL)[][]
---@field truncated boolean
---@field errors integer
---@field warnings string[]

---@class turtle12.Table
---@field lines string[]
---@field places table<integer, {column: integer, location: lsp.Location}[]> By line number.

-- A wider cell overflows, so that one long literal does not push a whole column out of view.
local MAX_WIDTH = 48
local GAP = 2

---@param cell turtle12.Cell|vim.NIL|nil
---@return turtle12.Cell
local function printable(cell)
  return type(cell) == 'table' and { text = Panel.one_line(cell.text), location = cell.location }
    or { text = '' }
end

---@param answer turtle12.Answer
---@return turtle12.Table
function M.of(answer)
  if answer.kind == 'boolean' then
    return { lines = { tostring(answer.boolean) }, places = {} }
  end
  local grid, widths = { {} }, {} ---@type turtle12.Cell[][], integer[]
  for column, variable in ipairs(answer.variables) do
    grid[1][column] = { text = answer.kind == 'solutions' and '?' .. variable or variable }
    widths[column] = vim.api.nvim_strwidth(grid[1][column].text)
    for index, row in ipairs(answer.rows) do
      local cell = printable(row[column])
      grid[index + 1] = grid[index + 1] or {}
      grid[index + 1][column] = cell
      local width = vim.api.nvim_strwidth(cell.text)
      widths[column] = width <= MAX_WIDTH and math.max(widths[column], width) or widths[column]
    end
  end

  local result = { lines = {}, places = {} } ---@type turtle12.Table
  for number, cells in ipairs(grid) do
    local line, padding = '', 1
    result.places[number] = {}
    for column, cell in ipairs(cells) do
      line = line .. (' '):rep(padding)
      if cell.location then
        table.insert(result.places[number], { column = #line, location = cell.location })
      end
      line = line .. cell.text
      padding = math.max(widths[column] - vim.api.nvim_strwidth(cell.text), 0) + GAP
    end
    result.lines[number] = line
  end
  return result
end

--- The source of the cell at a cursor position, else of the nearest one that has a source.
---@param result turtle12.Table
---@param line integer
---@param column integer
---@return lsp.Location?
function M.location_at(result, line, column)
  local location
  for _, place in ipairs(result.places[line] or {}) do
    if not location or place.column <= column then
      location = place.location
    end
  end
  return location
end

return M
