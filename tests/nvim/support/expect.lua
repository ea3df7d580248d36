-- These assertions wait until they hold, since an editor answers keys in its own time.

local M = {}

-- Only a test that fails waits this long.
M.TIMEOUT_MS = 20000

local function eventually(read, holds, wish)
  local actual
  local function is_met()
    actual = read()
    return holds(actual)
  end
  local deadline = vim.uv.now() + M.TIMEOUT_MS
  while not is_met() do
    if vim.uv.now() > deadline then
      error(
        ('expected %s\nbut got %s'):format(
          wish,
          type(actual) == 'string' and actual:gsub('%s+\n', '\n') or vim.inspect(actual)
        ),
        3
      )
    end
    vim.wait(20)
  end
  return actual
end

local function reader(source)
  return type(source) == 'function' and source or function()
    return source
  end
end

--- Runs of spaces count as one, so that tests do not depend on column widths.
local function has(text, part)
  return text:gsub(' +', ' '):find(part, 1, true) ~= nil
end

--- In each of these, `source` is a value, or a function to call until its result passes.
function M.equal(source, expected)
  eventually(reader(source), function(actual)
    return vim.deep_equal(actual, expected)
  end, vim.inspect(expected))
end

function M.contains(source, ...)
  local parts = { ... }
  return eventually(reader(source), function(text)
    return vim.iter(parts):all(function(part)
      return has(text, part)
    end)
  end, 'text with ' .. vim.inspect(parts))
end

function M.lacks(source, part)
  eventually(reader(source), function(text)
    return not has(text, part)
  end, 'text without ' .. vim.inspect(part))
end

return M
