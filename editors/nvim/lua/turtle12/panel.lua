-- A read-only window of the plugin's own, with a heading and a line of key hints.

---@class turtle12.Panel
---@field buffer integer
---@field window integer
---@field group integer Autocommands that end with the panel.
local Panel = {}
Panel.__index = Panel

---@class turtle12.Key
---@field key string
---@field hint string
---@field action fun()

---@class turtle12.Chunk
---@field [1] string Text.
---@field [2]? string Highlight group.
---@field click? string A function for 'statusline' to call.

local WINDOW_OPTIONS = {
  colorcolumn = '',
  cursorline = false,
  fillchars = 'eob: ',
  foldcolumn = '0',
  foldmethod = 'manual',
  list = true,
  listchars = 'extends:…,precedes:…,tab:  ',
  number = false,
  relativenumber = false,
  scrollbind = false,
  cursorbind = false,
  signcolumn = 'no',
  spell = false,
  statuscolumn = '',
  winfixbuf = true,
  wrap = false,
}

--- For a 'statusline' or 'winbar', where `%` in a user's text would be code.
---@param chunks turtle12.Chunk[]
---@return string
function Panel.bar(chunks)
  local parts = vim.tbl_map(function(chunk)
    local text = vim.fn.strtrans(chunk[1]):gsub('%%', '%%%%')
    text = chunk[2] and ('%%#%s#%s%%*'):format(chunk[2], text) or text
    return chunk.click and ('%%@%s@%s%%X'):format(chunk.click, text) or text
  end, chunks)
  -- What does not fit is cut from the end.
  return ' ' .. table.concat(parts, ' · ') .. '%<'
end

--- A term as one buffer line.
---@param term string
---@return string
function Panel.one_line(term)
  return (term:gsub('[\r\n]', { ['\r'] = '\\r', ['\n'] = '\\n' }))
end

---@param options {filetype: string, place: vim.api.keyset.win_config, on_close: fun()}
---@return turtle12.Panel
function Panel.open(options)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].undolevels = -1
  vim.bo[buffer].modifiable = false
  local window = vim.api.nvim_open_win(buffer, false, options.place)
  for name, value in pairs(WINDOW_OPTIONS) do
    vim.wo[window][0][name] = value
  end
  vim.api.nvim_buf_set_name(buffer, ('%s://%d'):format(options.filetype, buffer))
  vim.bo[buffer].filetype = options.filetype
  vim.bo[buffer].syntax = 'turtle'

  local group = vim.api.nvim_create_augroup('turtle12.panel.' .. buffer, {})
  local self = setmetatable({ buffer = buffer, window = window, group = group }, Panel)
  self:on('WinClosed', function(event)
    if tonumber(event.match) == window then
      vim.api.nvim_del_augroup_by_id(group)
      options.on_close()
    end
  end)
  self:on('QuitPre', function()
    self:close_with_last_file()
  end)
  return self
end

---@return boolean
function Panel:is_open()
  return vim.api.nvim_win_is_valid(self.window)
end

function Panel:close()
  if self:is_open() and not pcall(vim.api.nvim_win_close, self.window, true) then
    -- Neovim's last window cannot close, so leave an empty one in its place.
    vim.cmd.new()
    vim.api.nvim_win_close(self.window, true)
  end
end

--- `:quit` in the last file window should not leave the user alone with the panel.
---@private
function Panel:close_with_last_file()
  local files = vim.tbl_filter(function(window)
    return vim.bo[vim.api.nvim_win_get_buf(window)].buftype == ''
  end, vim.api.nvim_tabpage_list_wins(vim.api.nvim_win_get_tabpage(self.window)))
  if #files == 1 and files[1] == vim.api.nvim_get_current_win() then
    self:close()
  end
end

---@param events string|string[]
---@param callback fun(event: vim.api.keyset.create_autocmd.callback_args)
function Panel:on(events, callback)
  -- Nested, so that a window closed by one callback still runs its own WinClosed.
  vim.api.nvim_create_autocmd(events, { group = self.group, nested = true, callback = callback })
end

--- Maps `keys` and `q`, and lists them in the status line. A click does what the first key does.
---@param keys turtle12.Key[]
function Panel:map(keys)
  local function close()
    self:close()
  end
  local hints = {}
  for _, key in ipairs(vim.list_extend(keys, { { key = 'q', hint = 'close', action = close } })) do
    vim.keymap.set(
      'n',
      key.key,
      key.action,
      { buffer = self.buffer, desc = key.hint, nowait = true }
    )
    table.insert(hints, { key.key .. ' ' .. key.hint })
  end
  vim.wo[self.window][0].statusline = Panel.bar(hints)
  vim.keymap.set('n', '<LeftRelease>', function()
    local mouse = vim.fn.getmousepos()
    if mouse.winid == self.window and mouse.line > 0 then
      -- An answer that came while the button was down may have moved the cursor.
      vim.api.nvim_win_set_cursor(self.window, { mouse.line, math.max(mouse.column - 1, 0) })
      keys[1].action()
    end
  end, { buffer = self.buffer, desc = keys[1].hint })
end

---@param chunks turtle12.Chunk[]
function Panel:set_heading(chunks)
  vim.wo[self.window][0].winbar = Panel.bar(chunks)
end

--- Runs `change` with the buffer writable, and keeps the scroll position.
---@param change fun()
function Panel:edit(change)
  vim.api.nvim_win_call(self.window, function()
    local view = vim.fn.winsaveview()
    vim.bo.modifiable = true
    change()
    vim.bo.modifiable = false
    vim.fn.winrestview(view)
  end)
end

return Panel
