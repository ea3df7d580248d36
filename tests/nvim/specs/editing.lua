-- These tests reach the server's features through Neovim's own keys, as a user does.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local PREFIX = 'PREFIX : <http://example.org/>\n'

local function menu(editor)
  return editor.value([[join(map(complete_info(['items']).items, 'v:val.abbr'), "\n")]])
end

return function(test)
  test('a diagnostic appears and clears', function()
    local editor = Editor.example('tour.ttl')
    editor.type('Go:comet :near sky:moon .<Esc>')
    expect.equal(editor.problems, { '30 undefined-prefix' })
    editor.go_to('sky:')
    editor.type('3x')
    expect.equal(editor.problems, {})
  end)

  test('a quick fix mends a slip, and gq then formats', function()
    local editor = Editor.open('a.ttl', { ['a.ttl'] = PREFIX .. '\n:ferry   :at   :quay\n' })
    expect.equal(editor.problems, { '3 missing-dot' })
    editor.type('G$gra')
    expect.contains(editor.screen, 'Code actions:', '1: ')
    editor.type('1<CR>')
    expect.equal(editor.problems, {})
    editor.type('gggqG')
    expect.equal(editor.text, PREFIX .. '\n:ferry :at :quay .\n')
  end)

  test('hover shows triples', function()
    local editor = Editor.example('tour.ttl')
    editor.go_to('{| :by')
    editor.type('K')
    expect.contains(editor.float, 'rdf:reifies <<( :comet :period 76.1 )>>', ':error 0.4')
  end)

  test('definition jumps to a named node and to a reifier', function()
    local editor = Editor.example('tour.ttl')
    editor.go_to('dome ; :error')
    editor.type('<C-]>')
    expect.contains(editor.at_cursor, ':dome => a :Observatory')
    editor.go_to('rumour ;')
    editor.type('<C-]>')
    expect.contains(editor.at_cursor, ':rumour >> :status')
  end)

  test('schema.org gets hover, definition and diagnostics', function()
    local editor =
      Editor.open('schemaorg.ttl', { ['schemaorg.ttl'] = places.shared('real/schemaorg.ttl') })
    local last = editor.value('line("$")')()
    editor.type('Go:Book :about [ :Tale => nowhere:p :Person ] .<Esc>')
    local problem = ('%d undefined-prefix'):format(last + 1)
    expect.contains(function()
      return table.concat(editor.problems(), '\n')
    end, problem)
    editor.go_to('nowhere:p')
    editor.type('cWrdfs:seeAlso<Esc>')
    expect.lacks(function()
      return table.concat(editor.problems(), '\n')
    end, problem)
    editor.go_to('[ :Tale')
    editor.type('K')
    expect.contains(editor.float, ':Tale rdfs:seeAlso :Person')
    editor.go_to('Book :about')
    editor.type('<C-]>')
    expect.contains(editor.at_cursor, ':Book a rdfs:Class')
  end)

  test('references reach other files', function()
    local editor = Editor.open('a.ttl', {
      ['a.ttl'] = PREFIX .. ':ferry :at :quay .\n',
      ['more/b.nt'] = '<http://example.org/tug> <http://example.org/tows> <http://example.org/ferry> .\n',
    })
    editor.await_index('tug')
    editor.go_to('ferry')
    editor.type('grr')
    expect.contains(editor.screen, 'a.ttl|2 col 1', 'more/b.nt|1 col 52')
  end)

  test('rename edits a file that is not open, in its own spelling', function()
    local editor = Editor.open('a.ttl', {
      ['a.ttl'] = PREFIX .. ':ferry :at :quay .\n',
      ['b.ttl'] = '@prefix ex: <http://example.org/> .\nex:tug ex:says "é ex:ferry" ; ex:tows ex:ferry .\n',
    })
    editor.await_index('tug')
    editor.go_to('ferry')
    editor.type('grn')
    expect.contains(editor.screen, 'New Name:')
    editor.type('<C-w>barge<CR>')
    expect.contains(editor.text, ':barge :at :quay')
    editor.command('silent wall')
    expect.contains(function()
      return places.read(editor.folder .. '/b.ttl')
    end, 'ex:tug ex:says "é ex:ferry" ; ex:tows ex:barge .')
  end)

  test('files that change on disk are followed', function()
    local editor =
      Editor.open('a.ttl', { ['a.ttl'] = PREFIX, ['old/b.ttl'] = PREFIX .. ':tug :at :quay .\n' })
    editor.await_index('tug')
    places.write(editor.folder .. '/old/b.ttl', PREFIX .. ':barge :at :quay .\n')
    editor.await_index('barge')
    places.write(editor.folder .. '/new/deep/c.ttl', PREFIX .. ':yawl :at :quay .\n')
    editor.await_index('yawl')
    assert(vim.uv.fs_rename(editor.folder .. '/new', editor.folder .. '/.hidden'))
    expect.lacks(editor.symbols('yawl'), 'yawl')
  end)

  test('completion adds the directive of a new prefix', function()
    local editor = Editor.open(
      'a.ttl',
      { ['a.ttl'] = PREFIX .. '\n' },
      { init = 'vim.o.completeopt = "menuone"' }
    )
    editor.type('Go:ferry skos:prefL<C-x><C-o>')
    expect.contains(menu(editor), 'prefLabel')
    editor.type('<C-y>')
    expect.contains(
      editor.text,
      'PREFIX skos: <http://www.w3.org/2004/02/skos/core#>',
      ':ferry skos:prefLabel\n'
    )
  end)

  test("a user's own completion options are kept", function()
    local editor = Editor.open('a.ttl', { ['a.ttl'] = PREFIX .. ':ferry :at :quay .\n' }, {
      init = [[
        vim.o.completeopt = 'menuone,noselect'
        vim.lsp.config('turtle12', { on_attach = function(client, buffer)
          vim.lsp.completion.enable(true, client.id, buffer, { autotrigger = true })
        end })
      ]],
    })
    editor.type('Go:tug :tows :')
    expect.contains(menu(editor), 'ferry')
  end)

  test('a buffer with no name asks for one, and then gets diagnostics', function()
    local editor = Editor.start('notes.txt', {})
    editor.command('enew | setfiletype turtle')
    expect.contains(editor.screen, 'save this buffer under a name')
    editor.command('Turtle12Preview')
    expect.contains(editor.preview, 'Save this buffer under a name')
    editor.type('ino:s no:p 1 .<Esc>')
    editor.command('write new.ttl')
    expect.contains(function()
      return table.concat(editor.problems())
    end, '1 undefined-prefix')
    expect.contains(editor.preview, 'new.ttl')
  end)
end
