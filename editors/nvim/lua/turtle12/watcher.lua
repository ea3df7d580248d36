-- Tells the server of changes on disk where Neovim does not, which is on Linux and BSD.
-- Neovim's own fallback there walks the whole tree while the user waits, and misses subfolders.

local filetypes = require('turtle12.filetypes')

local M = {}

-- Watches are a resource that all of a user's programs share. The nearest folders get them.
local MAX_FOLDERS = 4000
local QUIET_MS = 100

local ChangeType = vim.lsp.protocol.FileChangeType

---@class turtle12.Watcher
---@field client vim.lsp.Client
---@field private handles table<string, uv.uv_fs_event_t> By folder.
---@field private count integer
---@field private touched table<string, true> Paths that the server has yet to hear of.
local Watcher = {}
Watcher.__index = Watcher

---@type table<integer, turtle12.Watcher>
local watchers = {}

---@param name string
---@return boolean
local function is_skipped(name)
  return vim.startswith(name, '.') or name == 'node_modules'
end

---@param name string
---@return boolean
local function matters(name)
  return name == 'turtle12.toml'
    or name == '.gitignore'
    or name == '.ignore'
    or filetypes.is_indexed_name(name)
end

--- Watches `folder` and, in the background, those below it.
---@param folder string
---@param is_new boolean The server has not seen its files.
function Watcher:add(folder, is_new)
  if self.handles[folder] or self.count >= MAX_FOLDERS or self.client:is_stopped() then
    return
  end
  local handle = assert(vim.uv.new_fs_event())
  self.handles[folder], self.count = handle, self.count + 1
  handle:start(folder, {}, function(_, name)
    if name then
      self:touch(vim.fs.joinpath(folder, name))
    end
  end)
  vim.uv.fs_scandir(folder, function(_, entries)
    if not entries then
      return
    end
    for name, kind in vim.uv.fs_scandir_next, entries do
      local path = vim.fs.joinpath(folder, name)
      if kind == 'directory' and not is_skipped(name) then
        self:add(path, is_new)
      elseif is_new then
        self:touch(path)
      end
    end
  end)
end

--- Stops watching `folder` and those below it.
---@param folder string
function Watcher:remove(folder)
  for path, handle in pairs(self.handles) do
    if path == folder or vim.startswith(path, folder .. '/') then
      handle:close()
      self.handles[path], self.count = nil, self.count - 1
    end
  end
end

---@private
---@param path string
function Watcher:touch(path)
  if not next(self.touched) then
    vim.defer_fn(function()
      self:report()
    end, QUIET_MS)
  end
  self.touched[path] = true
end

---@private
function Watcher:report()
  local touched, changes = self.touched, {} ---@type table<string, true>, lsp.FileEvent[]
  self.touched = {}
  for path in pairs(touched) do
    local name, status = vim.fs.basename(path), vim.uv.fs_lstat(path)
    local was_folder = self.handles[path] ~= nil
    -- A folder of the same name may have taken its place, as after `git checkout`.
    if was_folder then
      self:remove(path)
    end
    if status and status.type == 'directory' and not is_skipped(name) then
      self:add(path, true)
    elseif was_folder or matters(name) then
      local kind = status and ChangeType.Changed or ChangeType.Deleted
      table.insert(changes, { uri = vim.uri_from_fname(path), type = kind })
    end
  end
  if #changes > 0 and not self.client:is_stopped() then
    self.client:notify('workspace/didChangeWatchedFiles', { changes = changes })
  end
end

function Watcher:stop()
  for _, handle in pairs(self.handles) do
    handle:close()
  end
  self.handles = {}
end

--- Watches the client's workspace, unless that is already done, and lets go of stopped clients.
---@param client vim.lsp.Client
function M.ensure(client)
  for id, watcher in pairs(watchers) do
    if watcher.client:is_stopped() then
      watcher:stop()
      watchers[id] = nil
    end
  end
  if
    vim.tbl_get(client.capabilities, 'workspace', 'didChangeWatchedFiles', 'dynamicRegistration')
  then
    return
  end
  watchers[client.id] = watchers[client.id]
    or setmetatable({ client = client, handles = {}, count = 0, touched = {} }, Watcher)
  for _, folder in ipairs(client.workspace_folders or {}) do
    watchers[client.id]:add(vim.uri_to_fname(folder.uri), false)
  end
end

return M
