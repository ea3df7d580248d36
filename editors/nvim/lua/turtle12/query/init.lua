-- `:Turtle12Query`: which query runs on which data, and the windows for both.

local Panel = require('turtle12.panel')
local Results = require('turtle12.query.results')
local filetypes = require('turtle12.filetypes')

local M = {}

local HEIGHT = 12
local STARTER = 'SELECT * WHERE {\n    ?s ?p ?o\n}\nLIMIT 100'

---@type turtle12.Results?
local results

--- The query window's buffer. It outlives the window, so that closing that loses no query.
---@type integer?
local scratch

---@param text string
local function set_query(text)
  vim.api.nvim_buf_set_lines(scratch, 0, -1, true, vim.split(vim.trim(text), '\r?\n'))
end

local function create_scratch()
  scratch = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(scratch, 'turtle12-query://' .. scratch)
  set_query(STARTER)
  vim.bo[scratch].filetype = 'sparql'
  if not vim.b[scratch].current_syntax and not vim.b[scratch].ts_highlight then
    vim.bo[scratch].syntax = 'turtle12query'
  end
  vim.keymap.set('n', '<CR>', function()
    M.run({ text = '', workspace = false })
  end, { buffer = scratch, desc = 'Run the query' })
  vim.keymap.set('n', '<C-c>', function()
    return results and results:cancel()
  end, { buffer = scratch, desc = 'Cancel the query' })
end

local function close_scratch_windows()
  for _, window in ipairs(scratch and vim.fn.win_findbuf(scratch) or {}) do
    -- Neovim's last window cannot close.
    pcall(vim.api.nvim_win_close, window, true)
  end
end

--- Runs `job`, with the results at the bottom of this tab page.
---@param job turtle12.Job
local function start(job)
  if results and vim.fn.win_id2win(results.panel.window) == 0 then
    results.panel:close()
  end
  results = results
    or Results.open({ split = 'below', win = -1, height = HEIGHT }, function()
      results = nil
      close_scratch_windows()
    end)
  results:start(job)
end

--- Runs the query window's text, or `text` in its place, and goes to that window.
---@param source integer
---@param options {text: string, workspace: boolean}
local function start_scratch(source, options)
  if not (scratch and vim.api.nvim_buf_is_loaded(scratch)) then
    create_scratch()
  end
  if options.text ~= '' then
    set_query(options.text)
  end
  start({ query = scratch, source = source, workspace = options.workspace })
  if vim.fn.bufwinid(scratch) == -1 then
    local window =
      vim.api.nvim_open_win(scratch, false, { split = 'left', win = results.panel.window })
    vim.wo[window][0].winbar = Panel.bar({ { 'SPARQL', 'Turtle12Heading' } })
    vim.wo[window][0].statusline =
      Panel.bar({ { '<CR> run' }, { '<C-c> cancel' }, { 'u earlier query' } })
    vim.wo[window][0].winfixbuf = true
    vim.wo[window][0].list = false
    vim.wo[window][0].signcolumn = 'yes:1'
  end
  vim.api.nvim_set_current_win(vim.fn.bufwinid(scratch))
end

--- The RDF document in this window, else in the previous one, else anywhere in this tab page.
---@return integer?
local function nearest_document()
  local buffers = { vim.api.nvim_get_current_buf(), vim.fn.winbufnr(vim.fn.winnr('#')) }
  return vim.iter(vim.list_extend(buffers, vim.fn.tabpagebuflist())):find(filetypes.is_document)
end

---@param options {text: string, workspace: boolean}
function M.run(options)
  local current = vim.api.nvim_get_current_buf()
  local in_query_windows = results and (current == scratch or current == results.panel.buffer)
  if in_query_windows and options.text == '' then
    results.job.workspace = results.job.workspace or options.workspace
    return results:run()
  end
  local document = nearest_document()
  local source, workspace = document or current, options.workspace or not document
  if vim.bo.filetype == 'sparql' and current ~= scratch and options.text == '' then
    close_scratch_windows()
    start({ query = current, source = source, workspace = workspace })
  else
    start_scratch(source, { text = options.text, workspace = workspace })
  end
end

--- For the server's command `turtle12.openQuery`.
---@param source integer
---@param text string
function M.open(source, text)
  start_scratch(source, { text = text, workspace = false })
end

return M
