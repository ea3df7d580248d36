-- This helper gives tests a Neovim in a terminal, to type into and look at.

local expect = require('support.expect')
local places = require('support.places')

local Editor = {}

local running = {}
-- Shared, so that the parser is built once.
local cache = places.folder()
local server_bin = places.bin({ turtle12 = vim.env.TURTLE12_BIN })

vim.o.columns, vim.o.lines, vim.o.laststatus = 160, 42, 0

local function new()
  local editor = {}
  -- Bound, so that `expect.contains(editor.screen, …)` can call a method again.
  for name, method in pairs(Editor) do
    editor[name] = function(...)
      return method(editor, ...)
    end
  end
  table.insert(running, editor)
  return editor
end

--- Runs `command`, which starts a Neovim, in `options.folder` and with a home folder of its own.
function Editor.launch(command, options)
  local self, socket = new(), vim.fn.tempname()
  self.folder, self.home = options.folder, options.home or places.folder()
  vim.cmd.enew()
  self.terminal = vim.api.nvim_get_current_buf()
  self.job = vim.fn.jobstart(command, {
    term = true,
    cwd = self.folder,
    env = vim.tbl_extend('force', {
      HOME = self.home,
      XDG_CONFIG_HOME = self.home .. '/config',
      XDG_DATA_HOME = self.home .. '/data',
      XDG_STATE_HOME = self.home .. '/state',
      XDG_CACHE_HOME = cache,
      NVIM_APPNAME = 'nvim',
      NVIM_LISTEN_ADDRESS = socket,
      LC_ALL = 'C.UTF-8',
      PATH = server_bin .. ':' .. vim.env.PATH,
    }, options.env or {}),
    on_exit = function(_, status)
      self.status = status
    end,
  })
  local function connect()
    self.channel = vim.fn.sockconnect('pipe', socket, { rpc = true })
    self.reply_channel = vim.rpcrequest(self.channel, 'nvim_get_api_info')[1]
    -- `editors/try` first checks the version with a headless Neovim, which listens here too.
    assert(#vim.rpcrequest(self.channel, 'nvim_list_uis') > 0)
  end
  expect.equal(function()
    return (pcall(connect))
  end, true)
  expect.equal(self.value('v:vim_did_enter'), 1)
  return self
end

--- Opens `name` in a workspace of `files`, with the plugin on the runtimepath and `init` in init.lua.
function Editor.start(name, files, options)
  options = options or {}
  local init = ('vim.opt.runtimepath:append(%q)\n%s'):format(
    options.plugin or places.plugin,
    options.init or ''
  )
  return Editor.launch({ vim.v.progpath, '-n', name }, {
    folder = places.folder(vim.tbl_extend('keep', files, { ['turtle12.toml'] = '' })),
    home = places.folder({ ['config/nvim/init.lua'] = init }),
    env = options.env,
  })
end

--- As `start`, and waits for the server.
function Editor.open(name, files, options)
  local self = Editor.start(name, files, options)
  self.await_server()
  return self
end

function Editor.example(name)
  return Editor.open(name, { [name] = places.example(name) })
end

function Editor:await_server()
  expect.equal(self.value([[luaeval("#vim.lsp.get_clients({ name = 'turtle12', bufnr = 0 })")]]), 1)
end

--- A function for `expect` that lists the workspace's symbols that match `query`.
function Editor:symbols(query)
  local function ask(text)
    local answer = vim.lsp
      .get_clients({ name = 'turtle12' })[1]
      :request_sync('workspace/symbol', { query = text })
    return vim.inspect(answer and answer.result)
  end
  return function()
    return self.call(ask, query)
  end
end

--- Waits until the background index knows the subject `name`.
function Editor:await_index(name)
  expect.contains(self.symbols(name), name)
end

--- Calls `body` in the editor. It has no upvalues there.
function Editor:call(body, ...)
  -- Not a request, which would hang this process while the editor shows a prompt.
  vim.g.reply = nil
  local code = [[
    local channel, body, arguments = ...
    vim.rpcnotify(channel, 'nvim_set_var', 'reply', { pcall(loadstring(body), unpack(arguments)) })
  ]]
  vim.rpcnotify(
    self.channel,
    'nvim_exec_lua',
    code,
    { self.reply_channel, string.dump(body), { ... } }
  )
  local function has_replied()
    return vim.g.reply ~= nil
  end
  assert(vim.wait(expect.TIMEOUT_MS, has_replied, 2), 'the editor does not answer')
  assert(vim.g.reply[1], vim.g.reply[2])
  return vim.g.reply[2]
end

--- A function for `expect` that evaluates a Vimscript expression.
function Editor:value(expression)
  return function()
    return self.call(function(text)
      return vim.fn.eval(text)
    end, expression)
  end
end

function Editor:type(keys)
  vim.rpcrequest(self.channel, 'nvim_input', keys)
end

function Editor:command(text)
  self.type(':' .. text:gsub('<', '<lt>') .. '<CR>')
end

--- Quits the last window. A request could find the channel closed before its reply.
function Editor:quit()
  vim.rpcnotify(self.channel, 'nvim_input', ':quit<CR>')
end

--- Puts the cursor on the first `text` in the current buffer.
function Editor:go_to(text)
  expect.equal(function()
    return self.call(function(pattern)
      vim.fn.cursor(1, 1)
      return vim.fn.search(pattern, 'cW') > 0
    end, '\\V\\C' .. vim.fn.escape(text, '\\'))
  end, true)
end

--- Clicks the last `text` on the screen, which is in the rightmost or lowest window.
function Editor:click(text)
  local lines = vim.split(expect.contains(self.screen, text), '\n')
  for row = #lines, 1, -1 do
    local before = lines[row]:match('^(.*)' .. vim.pesc(text))
    if before then
      for _, action in ipairs({ 'press', 'release' }) do
        vim.rpcrequest(
          self.channel,
          'nvim_input_mouse',
          'left',
          action,
          '',
          0,
          row - 1,
          vim.fn.strwidth(before)
        )
      end
      return
    end
  end
  error(text .. ' is not on the screen')
end

function Editor:screen()
  return table.concat(vim.api.nvim_buf_get_lines(self.terminal, 0, -1, true), '\n')
end

function Editor:text()
  return self.value([[join(getline(1, '$'), "\n") .. "\n"]])()
end

--- The current line, from the cursor on.
function Editor:at_cursor()
  return self.value([[getline('.')[col('.') - 1:] ]])()
end

--- The part of the screen that a window takes, from its heading to its status line.
function Editor:window(filetype)
  return self.call(function(wanted)
    local lines = {}
    for _, window in ipairs(vim.fn.getwininfo()) do
      if vim.bo[window.bufnr].filetype == wanted then
        for row = window.winrow, window.winrow + window.winbar + window.height do
          local cells = {}
          for column = window.wincol, window.wincol + window.width - 1 do
            table.insert(cells, vim.fn.screenstring(row, column))
          end
          table.insert(lines, table.concat(cells))
        end
      end
    end
    return table.concat(lines, '\n')
  end, filetype)
end

function Editor:preview()
  return self.window('turtle12-preview')
end

function Editor:results()
  return self.window('turtle12-results')
end

--- The text of the floating windows.
function Editor:float()
  return self.call(function()
    local lines = {}
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      if vim.fn.win_gettype(window) == 'popup' then
        vim.list_extend(lines, vim.fn.getbufline(vim.fn.winbufnr(window), 1, '$'))
      end
    end
    return table.concat(lines, '\n')
  end)
end

--- Each diagnostic of the current buffer that is at least a warning, as "LINE CODE".
function Editor:problems()
  return self.call(function()
    return vim.tbl_map(function(diagnostic)
      return ('%d %s'):format(diagnostic.lnum + 1, diagnostic.code or diagnostic.message)
    end, vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } }))
  end)
end

function Editor:exit_status()
  return self.status
end

--- An error in a callback fails no command, so each test ends by looking for one.
function Editor.assert_all_quiet()
  for _, editor in ipairs(running) do
    if not editor.status then
      local messages = editor.value('execute("messages")')()
      assert(not messages:find('E%d+:') and not messages:find('[Ee]rror %a'), messages)
    end
  end
end

--- Returns their last screens.
function Editor.stop_all()
  local screens = {}
  for _, editor in ipairs(running) do
    table.insert(screens, (editor.screen():gsub(' +\n', '\n')))
    if
      not editor.status
      and pcall(vim.rpcnotify, editor.channel, 'nvim_input', '<C-\\><C-n>:qall!<CR>')
    then
      vim.fn.jobwait({ editor.job }, 5000)
    end
    vim.fn.jobstop(editor.job)
    pcall(vim.fn.chanclose, editor.channel)
    vim.api.nvim_buf_delete(editor.terminal, { force = true })
  end
  running = {}
  return table.concat(screens, '\n')
end

return Editor
