-- Messages to the user.

local M = {}

---@param text string
function M.info(text)
  vim.notify('turtle12: ' .. text, vim.log.levels.INFO)
end

---@param text string
function M.warn(text)
  vim.notify('turtle12: ' .. text, vim.log.levels.WARN)
end

--- Waits until the file is open, as its own message would otherwise overwrite this one.
---@param text string
function M.warn_once(text)
  vim.schedule(function()
    vim.notify_once('turtle12: ' .. text, vim.log.levels.WARN)
  end)
end

--- "1 triple", "12,345 triples".
---@param number integer
---@param noun string
---@return string
function M.count(number, noun)
  local digits = ('%d'):format(number):reverse():gsub('%d%d%d', '%0,'):gsub(',$', ''):reverse()
  return ('%s %s%s'):format(digits, noun, number == 1 and '' or 's')
end

return M
