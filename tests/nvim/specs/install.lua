-- These tests load the plugin as a plugin manager leaves it, away from the checkout.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local TOUR = { ['tour.ttl'] = places.example('tour.ttl') }

local function assert_works(editor)
  editor.await_server()
  editor.command('Turtle12Preview')
  expect.contains(editor.preview, ':comet :period 76.1 .')
  expect.equal(editor.value('exists("b:ts_highlight")'), 1)
end

local function health(editor)
  editor.command('checkhealth turtle12')
  return expect.contains(editor.text, 'Tree-sitter parser')
end

return function(test)
  test('works as a package, builds its parser, and is healthy', function()
    local clone, home = places.clone(), places.folder()
    local packages = home .. '/data/nvim/site/pack/rdf/start'
    vim.fn.mkdir(packages, 'p')
    assert(vim.uv.fs_symlink(clone .. '/editors/nvim', packages .. '/turtle12'))
    local editor = Editor.launch({ vim.v.progpath, 'tour.ttl' }, {
      folder = places.folder(TOUR),
      home = home,
      env = { XDG_CACHE_HOME = home .. '/cache' },
    })
    assert_works(editor)
    local report = health(editor)
    expect.contains(report, 'OK Loaded from ' .. clone, 'OK turtle12 ', 'OK Built in ' .. home)
    expect.lacks(report, 'ERROR')
    expect.lacks(report, 'WARNING')
  end)

  test('works when it is loaded after the file, with the server built in its clone', function()
    local clone = places.clone()
    vim.fn.mkdir(clone .. '/target/release', 'p')
    assert(vim.uv.fs_symlink(vim.env.TURTLE12_BIN, clone .. '/target/release/turtle12'))
    local editor = Editor.launch({ vim.v.progpath, 'tour.ttl' }, {
      folder = places.folder(TOUR),
      env = { PATH = '/usr/bin:/bin' },
    })
    editor.call(function(plugin)
      vim.opt.runtimepath:append(plugin)
      vim.cmd.runtime('plugin/turtle12.lua')
    end, clone .. '/editors/nvim')
    assert_works(editor)
  end)

  test('a missing server is explained', function()
    local options = { plugin = places.clone() .. '/editors/nvim', env = { PATH = places.folder() } }
    local editor = Editor.start('tour.ttl', TOUR, options)
    expect.contains(editor.screen, 'server not found. See :checkhealth turtle12')
    editor.command('Turtle12Preview')
    expect.contains(editor.preview, 'The server was not found.')
    expect.contains(
      health(editor),
      'ERROR `turtle12` was not found.',
      'cargo install --locked --path'
    )
  end)

  test('the help tags are current, and cover every command and highlight group', function()
    local doc = places.clone() .. '/editors/nvim/doc'
    vim.cmd.helptags(vim.fn.fnameescape(doc))
    local tags = places.read(places.plugin .. '/doc/tags')
    expect.equal(tags, places.read(doc .. '/tags'))
    local editor = Editor.start('notes.txt', {})
    for kind, mark in pairs({ command = ':', highlight = 'hl-' }) do
      local names = editor.value(('getcompletion("Turtle12", "%s")'):format(kind))()
      assert(#names > 0)
      for _, name in ipairs(names) do
        expect.contains(tags, mark .. name .. '\t')
      end
    end
    editor.command('help turtle12')
    expect.contains(editor.screen, 'The turtle12 language server')
  end)
end
