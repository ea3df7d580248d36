-- A slot for one request at a time, so that a late answer never overwrites a newer one.

---@class turtle12.Request
---@field private client? vim.lsp.Client
---@field private id? integer
local Request = {}
Request.__index = Request

---@return turtle12.Request
function Request.new()
  return setmetatable({}, Request)
end

--- Asks the client, as no handler runs when the server stops or cancels.
---@return boolean
function Request:is_pending()
  return self.id ~= nil and not self.client:is_stopped() and self.client.requests[self.id] ~= nil
end

function Request:cancel()
  if self:is_pending() then
    self.client:cancel_request(self.id)
  end
  self.id = nil
end

--- Replaces the pending request.
---@param client vim.lsp.Client
---@param buffer integer Its unsent edits go to the server first.
---@param method string
---@param params table
---@param on_answer fun(failure: lsp.ResponseError?, result: any)
function Request:send(client, buffer, method, params, on_answer)
  self:cancel()
  local id
  local function handler(failure, result)
    if self.client == client and self.id == id then
      self.id = nil
      on_answer(failure, result)
    end
  end
  id = select(2, client:request(method, params, handler, buffer))
  self.client, self.id = client, id
end

return Request
