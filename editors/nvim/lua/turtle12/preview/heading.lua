-- What the line above the preview says.

local count = require('turtle12.message').count

local M = {}

--- The chunks in order of importance, as a narrow window cuts the last ones.
---@param page turtle12.Page
---@param options turtle12.PreviewOptions
---@param source integer
---@return turtle12.Chunk[]
function M.chunks(page, options, source)
  local chunks = { { count(page.documentTotal, 'triple'), 'Turtle12Heading' } }
  if options.filter then
    table.insert(chunks, { ('%s with “%s”'):format(count(page.total, 'row'), options.filter) })
  end
  if page.errors > 0 then
    table.insert(
      chunks,
      { count(page.errors, 'error') .. ', showing what parses', 'Turtle12Problem' }
    )
  end
  return vim.list_extend(chunks, {
    { page.reification, click = "v:lua.require'turtle12.preview'.click_mode" },
    { options.iris .. ' IRIs', click = "v:lua.require'turtle12.preview'.click_iris" },
    { vim.fs.basename(vim.api.nvim_buf_get_name(source)), 'Turtle12Muted' },
  })
end

return M
