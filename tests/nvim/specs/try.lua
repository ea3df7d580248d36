-- These tests run `editors/try`, which must show the example without the user's own configuration.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local TRY = places.root .. '/editors/try'

local function without_terminal(arguments, env)
  return vim.system({ TRY, unpack(arguments) }, { text = true, env = env }):wait()
end

return function(test)
  test("opens the example with the preview, and not the user's configuration", function()
    local editor = Editor.launch({ TRY }, {
      folder = places.folder(),
      home = places.folder({ ['config/nvim/init.lua'] = 'vim.g.configured = true' }),
      env = { PATH = places.bin({ nvim = vim.v.progpath }) .. ':' .. vim.env.PATH },
    })
    expect.contains(editor.preview, 'tour.ttl', ':comet :period 76.1 .')
    expect.equal(editor.value('exists("g:configured")'), 0)
    editor.go_to('rumour ;')
    editor.type('gd')
    expect.contains(editor.at_cursor, ':rumour >>')
    editor.quit()
    expect.equal(editor.exit_status, 0)
    expect.equal(
      vim.fn.glob(editor.home .. '/*/nvim', true, true),
      { editor.home .. '/config/nvim' }
    )
  end)

  test('without a terminal, says so and prints the expansion', function()
    local result = without_terminal({})
    expect.equal(result.code, 0)
    expect.contains(result.stderr, 'There is no terminal')
    expect.contains(result.stdout, ':comet', 'Comet Vela')
    expect.lacks(result.stdout, '=>')
  end)

  test('names the cause of wrong usage', function()
    local result = without_terminal({ 'a.ttl', 'b.ttl' })
    expect.equal(result.code, 2)
    expect.contains(result.stderr, 'Usage:')
    expect.contains(without_terminal({ places.folder() }).stderr, 'is a folder')
    expect.contains(
      without_terminal({}, { TURTLE12_BIN = '/no/server' }).stderr,
      '/no/server is not an executable'
    )
  end)
end
