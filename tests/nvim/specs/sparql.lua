-- These tests edit a SPARQL file in Neovim, beside its data and beside another plugin for SPARQL.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local PREFIX = 'PREFIX : <http://example.org/>\n'
local FLEET = PREFIX .. ':gull a :Ferry ; :runsTo :north {| :since 2020 |} .\n:ann :age 40 .\n'
local ASK = PREFIX .. 'ASK { ?ferry :runsTo ?quay }\n'
local CLIENTS = [[luaeval("vim.tbl_map(function(c) return c.name end, vim.lsp.get_clients({ bufnr = 0 }))")]]

return function(test)
  test('shows an error, completes from the data, hovers an annotation and runs', function()
    local query = PREFIX
      .. 'SELECT ?ferry ?year WHERE {\n  ?ferry a :Ferry ;\n    ?quay {| :since ?year |} .\n}\n'
    local editor = Editor.open(
      'since.rq',
      { ['since.rq'] = query, ['fleet.ttl'] = FLEET },
      { init = 'vim.o.completeopt = "menuone"' }
    )
    editor.await_index('gull')
    expect.equal(editor.value('len(v:lua.vim.diagnostic.get(0, {"severity": 1}))'), 1)

    editor.go_to('?quay')
    editor.type('i <Left>:<C-x><C-o>')
    -- The ferries' own property is selected, though `:age` comes first in the alphabet.
    expect.contains(editor.screen, ':age', ':runsTo ?quay')
    editor.type('<C-y><Esc>')
    expect.equal(editor.problems, {})

    editor.go_to('{|')
    editor.type('K')
    expect.contains(editor.float, 'reifies', '<<( ?ferry :runsTo ?quay )>>')

    editor.go_to('SELECT')
    expect.contains(editor.screen, 'WHERE { Run the query')
    editor.type('grx')
    expect.contains(editor.results, '1 row · workspace', ':gull 2020')
    expect.contains(editor.screen, 'Run the query')
  end)

  test('colours queries and updates, and leaves config.ru to Ruby', function()
    local files = { ['clear.ru'] = 'DELETE WHERE { ?s ?p "o" }\n', ['config.ru'] = '', ['A.RQ'] = ASK }
    local editor = Editor.open('clear.ru', files)
    expect.equal(
      editor.value([[map([1, 16, 22], 'synIDattr(synID(1, v:val, 1), "name")')]]),
      { 'turtleKeyword', 'turtle12Variable', 'turtleString' }
    )
    expect.equal(editor.value('&commentstring'), '# %s')
    editor.command('edit A.RQ')
    expect.equal(editor.value('[expand("%"), &filetype]'), { 'A.RQ', 'sparql' })
    editor.command('edit config.ru')
    expect.equal(editor.value('&filetype'), 'ruby')
  end)

  test('hears of a query that is written on disk', function()
    local editor = Editor.open('fleet.ttl', { ['fleet.ttl'] = FLEET, ['turtle12.toml'] = 'include = ["*.rq"]' })
    editor.await_index('gull')
    vim.fn.writefile({ 'ASK {' }, editor.folder .. '/new.rq')
    expect.contains(
      editor.value([[join(map(v:lua.vim.diagnostic.get(), 'bufname(v:val.bufnr)'))]]),
      'new.rq'
    )
  end)

  test("lives beside another plugin's syntax and server", function()
    local other = places.folder({ ['syntax/sparql.vim'] = 'let b:current_syntax = "other"\n' })
    local init = ([[
      vim.opt.runtimepath:append(%q)
      vim.lsp.config('other', { cmd = { 'turtle12', 'lsp' }, filetypes = { 'sparql' } })
      vim.lsp.enable('other')
    ]]):format(other)
    local editor = Editor.open('a.rq', { ['a.rq'] = ASK, ['fleet.ttl'] = FLEET }, { init = init })
    expect.equal(editor.value('sort(' .. CLIENTS .. ')'), { 'other', 'turtle12' })
    expect.equal(editor.value('[b:current_syntax, hlexists("turtle12Variable")]'), { 'other', 0 })
    editor.command('Turtle12Query')
    expect.contains(editor.results, 'true')
  end)

  test('g:turtle12_sparql turns it off, and the command still runs', function()
    local files = { ['a.rq'] = ASK, ['fleet.ttl'] = FLEET }
    local editor = Editor.start('a.rq', files, { init = 'vim.g.turtle12_sparql = false' })
    editor.command('Turtle12Query')
    expect.contains(editor.results, 'true')
    expect.equal(editor.value('[expand("%"), exists("b:current_syntax")]'), { 'a.rq', 0 })
    expect.equal(editor.value(CLIENTS), {})
  end)
end
