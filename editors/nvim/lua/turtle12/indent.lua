-- Indentation. It reads tokens, not the tree, as the statement being typed never parses.

local M = {}

local LOOK_BACK = 300
local KEEP = -1

---@alias turtle12.Holds 'statements'|'properties'|'terms'

---@type table<string, turtle12.Holds>
local OPENERS = {
  ['{'] = 'statements',
  ['['] = 'properties',
  ['{|'] = 'properties',
  ['('] = 'terms',
  ['<<'] = 'terms',
  ['<<('] = 'terms',
}
local CLOSERS =
  { ['}'] = true, [']'] = true, ['|}'] = true, [')'] = true, ['>>'] = true, [')>>'] = true }
local DIRECTIVES = { prefix = true, base = true, version = true }
local TOKENS = { '^<<%(?', '^%)?>>', '^{|', '^|}', '^=>', '^<[^%s<>]*>', '^#.*', '^"""', "^'''" }

--- An open bracket, or the document.
---@class turtle12.Frame
---@field holds turtle12.Holds
---@field outer integer The indent of the line that opened it.
---@field inner integer The indent of what it holds.
---@field last? string Its last token.

---@param line string
---@param from integer
---@param quote string
---@return integer? after
local function skip_string(line, from, quote)
  while from <= #line do
    if line:sub(from, from + #quote - 1) == quote then
      return from + #quote
    end
    from = from + (line:sub(from, from) == '\\' and 2 or 1)
  end
end

---@param line string
---@param from integer
---@return string
local function token_at(line, from)
  for _, pattern in ipairs(TOKENS) do
    local token = line:match(pattern, from)
    if token then
      return token
    end
  end
  -- A name may hold dots, but does not end in one.
  return line:match('^[^%s%[%](){}<>"\'#;,|=\\]*[^%s%[%](){}<>"\'#;,|=\\.]', from)
    or line:match('^\\?.', from)
end

--- Reads one line into `frames`.
---@param frames turtle12.Frame[]
---@param number integer
---@param quote string? The long string that is open at its start.
---@return string? quote The one that is open at its end.
local function read_line(frames, number, quote)
  local line = vim.fn.getline(number)
  local position = 1 ---@type integer?
  if quote then
    position = skip_string(line, 1, quote)
    if not position then
      return quote
    end
  elseif DIRECTIVES[(line:match('^%s*(%a+)%s') or ''):lower()] then
    return nil
  end
  position = line:find('%S', position)
  while position do
    local token = token_at(line, position)
    local frame = frames[#frames]
    position = position + #token
    if token:find('^#') then
      return nil
    elseif CLOSERS[token] and #frames > 1 then
      table.remove(frames)
      frames[#frames].last = token
    else
      frame.last = token
    end
    if OPENERS[token] then
      local outer = vim.fn.indent(number)
      table.insert(
        frames,
        { holds = OPENERS[token], outer = outer, inner = outer + vim.fn.shiftwidth() }
      )
    elseif token:find('^["\']') then
      position = skip_string(line, position, token)
      if not position then
        return #token == 3 and token or nil
      end
    end
    position = line:find('%S', position)
  end
end

--- A line some way back that looks like the start of a top-level statement.
---@param number integer
---@return integer
local function reading_start(number)
  for start = number - LOOK_BACK / 2, math.max(number - LOOK_BACK, 2), -1 do
    if vim.fn.getline(start):find('^[%w:<_]') and vim.fn.getline(start - 1) == '' then
      return start
    end
  end
  return math.max(number - LOOK_BACK, 1)
end

---@param frame turtle12.Frame
---@return integer levels How far the next line lies inside the frame's own indent.
local function depth(frame)
  local last = frame.last
  if frame.holds == 'terms' or not last or last == '=>' or last == '|' then
    return 0
  elseif frame.holds == 'properties' then
    return last == ';' and 0 or 1
  elseif last == '.' or last == '}' then
    return 0
  end
  return last == ',' and 2 or 1
end

--- For 'indentexpr'.
---@param number integer
---@return integer
function M.of_line(number)
  local frames = { { holds = 'statements', outer = 0, inner = 0 } } ---@type turtle12.Frame[]
  local quote
  for above = reading_start(number), number - 1 do
    quote = read_line(frames, above, quote)
  end
  if quote then
    return KEEP
  end
  local frame = frames[#frames]
  local line = vim.trim(vim.fn.getline(number))
  if line ~= '' and CLOSERS[token_at(line, 1)] then
    return frame.outer
  end
  return frame.inner + depth(frame) * vim.fn.shiftwidth()
end

return M
