-- A buffer with a line for every row, so that every way of scrolling works. Only a page has text.

---@class turtle12.Sheet
---@field private panel turtle12.Panel
---@field private first integer The page's first line, from 0.
---@field private count integer
local Sheet = {}
Sheet.__index = Sheet

local namespace = vim.api.nvim_create_namespace('turtle12.preview')

local BATCH = 10000

---@param count integer
---@return string[]
local function blank_lines(count)
  return vim.fn['repeat']({ '' }, count)
end

--- Gives the current buffer `length` lines.
---@param length integer
local function resize(length)
  local present = vim.fn.line('$')
  if present > length then
    -- Ten times as fast as nvim_buf_set_lines.
    vim.cmd(('silent keepjumps %d,$delete _'):format(length + 1))
  end
  for start = present, length - 1, BATCH do
    vim.api.nvim_buf_set_lines(0, -1, -1, true, blank_lines(math.min(BATCH, length - start)))
  end
end

---@param panel turtle12.Panel
---@return turtle12.Sheet
function Sheet.new(panel)
  vim.wo[panel.window][0].signcolumn = 'yes:1'
  return setmetatable({ panel = panel, first = 0, count = 0 }, Sheet)
end

--- The first row in view, from 0, and how many rows fit.
---@return integer top
---@return integer height
function Sheet:view()
  local window = self.panel.window
  return vim.fn.line('w0', window) - 1, math.max(vim.fn.winheight(window), 1)
end

--- Replaces the page.
---@param total integer
---@param first integer
---@param lines turtle12.Line[]
function Sheet:draw(total, first, lines)
  self.panel:edit(function()
    vim.api.nvim_buf_clear_namespace(0, namespace, 0, -1)
    vim.api.nvim_buf_set_lines(
      0,
      self.first,
      self.first + self.count,
      true,
      blank_lines(self.count)
    )
    resize(math.max(total, 1))
    self.first, self.count = #lines > 0 and first or 0, #lines
    local texts = vim.tbl_map(function(line)
      return line.text
    end, lines)
    vim.api.nvim_buf_set_lines(0, self.first, self.first + self.count, true, texts)
    for index, line in ipairs(lines) do
      for _, mark in ipairs(line.marks) do
        vim.api.nvim_buf_set_extmark(0, namespace, first + index - 1, mark[1], mark[2])
      end
    end
  end)
end

--- Shows a sentence in place of the rows.
---@param text string
function Sheet:say(text)
  local mark = { virt_text = { { text, 'Turtle12Muted' } }, virt_text_pos = 'overlay' }
  self:draw(1, 0, { { text = '', marks = { { 0, mark } } } })
end

---@param top integer
---@param cursor integer
function Sheet:scroll(top, cursor)
  vim.api.nvim_win_call(self.panel.window, function()
    vim.fn.winrestview({ topline = top + 1, lnum = cursor + 1 })
  end)
end

return Sheet
