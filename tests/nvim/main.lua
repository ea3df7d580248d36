-- This script runs every test in `specs/`. `tests/nvim/run` starts it.

local here = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h')
package.path = here .. '/?.lua;' .. package.path

local Editor = require('support.editor')
local places = require('support.places')

-- Each failure waits out a timeout, and one fault in the server can fail every test.
local MAX_FAILURES = 4

local wanted = vim.env.TURTLE12_TESTS or ''
local counts = { passed = 0, failed = 0, skipped = 0 }

local function report(outcome, name, detail)
  counts[outcome] = counts[outcome] + 1
  io.stdout:write(('%-8s%s\n'):format(outcome, name), detail and detail .. '\n' or '')
  io.stdout:flush()
end

local function run(name, body)
  local ok, failure = xpcall(function()
    body()
    Editor.assert_all_quiet()
  end, debug.traceback)
  local screens = Editor.stop_all()
  if ok then
    report('passed', name)
  elseif failure == places.NO_SHARED and not vim.env.CI then
    report('skipped', name .. ' (../shared is absent)')
  else
    report(
      'failed',
      name,
      (failure == places.NO_SHARED and '../shared is absent' or failure) .. '\n' .. screens
    )
  end
end

for _, file in ipairs(vim.fn.readdir(here .. '/specs')) do
  dofile(here .. '/specs/' .. file)(function(title, body)
    local name = ('%s: %s'):format(file:gsub('%.lua$', ''), title)
    if name:find(wanted, 1, true) and counts.failed < MAX_FAILURES then
      run(name, body)
    end
  end)
end

if counts.failed == MAX_FAILURES then
  io.stdout:write('Stopped early, after that many failures.\n')
end
io.stdout:write(
  ('nvim: %d passed, %d failed, %d skipped\n'):format(counts.passed, counts.failed, counts.skipped)
)
vim.cmd.cquit({
  count = (counts.failed > 0 or counts.passed + counts.skipped == 0) and 1 or 0,
  bang = true,
})
