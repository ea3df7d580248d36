-- These tests cover the places where Neovim's client differs from the protocol, and how it finds the workspace.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local PREFIX = 'PREFIX : <http://example.org/>\n'

local function rename(editor, old, new)
  editor.go_to(old)
  editor.call(function(name)
    vim.lsp.buf.rename(name)
  end, new)
  expect.contains(editor.text, ':' .. new)
  editor.command('silent wall')
end

local function saved(editor, name)
  return function()
    return places.read(editor.folder .. '/' .. name)
  end
end

return function(test)
  test('typing and renaming land right after a lone CR', function()
    for _, line_end in ipairs({ '\n', '\r\n' }) do
      local text = PREFIX .. ':tug :says """one\rtwo""" ; :tows :ferry .\n:ferry :at :quay .\n'
      text = text:gsub('\n', line_end)
      local editor = Editor.open('a.ttl', { ['a.ttl'] = text, ['b.ttl'] = text })
      editor.type('Go:yawl sea:near :ferry .<Esc>')
      expect.equal(editor.problems, { '4 undefined-prefix' })
      editor.go_to('sea:')
      editor.type('3x')
      expect.equal(editor.problems, {})
      rename(editor, 'ferry', 'barge')
      local renamed = text:gsub('ferry', 'barge')
      expect.equal(saved(editor, 'a.ttl'), renamed .. ':yawl :near :barge .' .. line_end)
      expect.equal(saved(editor, 'b.ttl'), renamed)
    end
  end)

  test('a file whose lines end in CR is renamed, as one line or as many', function()
    local text = (PREFIX .. ':tug :tows :ferry .\n:ferry :at :quay .\n'):gsub('\n', '\r')
    for _, formats in ipairs({ 'unix,dos', 'unix,dos,mac' }) do
      local init = ('vim.o.fileformats = %q vim.o.fixeol = false'):format(formats)
      local editor = Editor.open('a.ttl', { ['a.ttl'] = text }, { init = init })
      rename(editor, 'ferry', 'barge')
      expect.equal(saved(editor, 'a.ttl'), (text:gsub('ferry', 'barge')))
    end
  end)

  test('a rewrite that moves a string keeps its CR', function()
    local text = PREFIX .. ':ferry :at [ :quay => :sign """one\rtwo""" ] .\n'
    local editor = Editor.open('a.ttl', { ['a.ttl'] = text })
    editor.go_to(':quay')
    editor.call(function()
      vim.lsp.buf.code_action({ context = { only = { 'refactor.extract' } }, apply = true })
    end)
    expect.contains(editor.text, [[:sign """one\rtwo""" .]])
  end)

  test('a nested turtle12.toml leaves the workspace whole', function()
    local use = PREFIX .. ':tug :tows :ferry .\n'
    for _, marker in ipairs({ 'project/.git/HEAD', 'project/turtle12.toml' }) do
      local editor = Editor.launch({ vim.v.progpath, '-n', 'project/inner/a.ttl' }, {
        folder = places.folder({
          [marker] = '',
          ['project/inner/turtle12.toml'] = '',
          ['project/inner/a.ttl'] = use,
          ['project/b.ttl'] = use,
        }),
        home = places.folder({
          ['config/nvim/init.lua'] = ('vim.opt.runtimepath:append(%q)'):format(places.plugin),
        }),
      })
      editor.await_server()
      rename(editor, 'ferry', 'barge')
      expect.contains(saved(editor, 'project/b.ttl'), ':barge')
    end
  end)

  test('a rename waits for unsaved text that its server has not seen', function()
    local use = PREFIX .. ':tug :tows :ferry .\n'
    local editor = Editor.open('module/b.ttl', {
      ['.git/HEAD'] = '',
      ['a.ttl'] = use,
      ['module/.git'] = '',
      ['module/b.ttl'] = use,
    })
    editor.type('O# A new line.<Esc>')
    editor.command('hide edit a.ttl')
    expect.equal(editor.value('expand("%")'), 'a.ttl')
    editor.await_server()
    editor.go_to('ferry')
    editor.type('grn')
    expect.contains(editor.screen, 'New Name:')
    editor.type('<C-w>barge<CR>')
    expect.contains(editor.screen, 'save module/b.ttl first')
    expect.equal(editor.text, use)
    editor.command('silent wall')
    rename(editor, 'ferry', 'barge')
    expect.equal(saved(editor, 'module/b.ttl'), '# A new line.\n' .. use:gsub('ferry', 'barge'))
  end)

  test("a buffer of git's old version gets diagnostics, and is not renamed", function()
    local use = PREFIX .. ':tug :tows :ferry .\n'
    local editor = Editor.open('a.ttl', { ['a.ttl'] = use })
    editor.call(function(lines)
      vim.api.nvim_set_current_buf(vim.api.nvim_create_buf(true, false))
      vim.api.nvim_buf_set_name(0, 'fugitive:///r/.git//0/a.ttl')
      vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
      vim.bo.modified, vim.bo.filetype = false, 'turtle'
    end, vim.split(use .. ':a :b :c', '\n'))
    expect.equal(editor.problems, { '3 missing-dot' })
    expect.equal(editor.value([[luaeval("#vim.lsp.get_clients({ name = 'turtle12' })")]]), 1)
    editor.command('buffer 1')
    expect.equal(editor.value('expand("%")'), 'a.ttl')
    rename(editor, 'ferry', 'barge')
    expect.equal(editor.value('getbufoneline("fugitive:", 2)'), ':tug :tows :ferry .')
  end)

  test("the watch globs match with Neovim's own matcher", function()
    -- As on macOS and Windows, where Neovim watches files itself.
    local init = [[
      vim.lsp.config('turtle12', {
        capabilities = { workspace = { didChangeWatchedFiles = { dynamicRegistration = true } } },
        handlers = { ['client/registerCapability'] = function(_, params)
          _G.watchers = params.registrations[1].registerOptions.watchers
          return vim.NIL
        end },
      })
    ]]
    local editor = Editor.open('a.ttl', { ['a.ttl'] = PREFIX }, { init = init })
    local names = { 'a.ttl', 'b.c.TriG', 'd.NT', 'e.nq', 'turtle12.toml', '.gitignore' }
    local function watched_for_changes(candidates)
      return vim.tbl_filter(function(name)
        return vim.iter(_G.watchers or {}):any(function(watcher)
          return not watcher.kind and vim.glob.to_lpeg(watcher.globPattern):match('/a/b/' .. name)
        end)
      end, candidates)
    end
    expect.equal(function()
      return editor.call(watched_for_changes, { 'notes.txt', unpack(names) })
    end, names)
  end)

  test('a completion with spaces is inserted whole', function()
    local namespace = '<http://www.w3.org/2000/01/rdf-schema#>'
    for typed, line in pairs({
      ['PREFIX rdfs:'] = 'PREFIX rdfs: ' .. namespace,
      ['@prefix rdfs'] = '@prefix rdfs: ' .. namespace .. ' .',
      ['@prefix rdfs: <lt>'] = '@prefix rdfs: ' .. namespace .. ' .',
      ['PREFIX rdfs: <lt>><Left>'] = 'PREFIX rdfs: ' .. namespace,
    }) do
      local init = 'vim.o.completeopt = "menuone"'
      local editor = Editor.open('a.ttl', { ['a.ttl'] = PREFIX }, { init = init })
      editor.type('Go' .. typed .. '<C-x><C-o>')
      expect.equal(editor.value('pumvisible()'), 1)
      editor.type('<C-y>')
      expect.equal(editor.text, PREFIX .. line .. '\n')
    end
  end)
end
