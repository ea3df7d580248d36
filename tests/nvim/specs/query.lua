-- These tests run SPARQL queries from Neovim, on unsaved text and on the workspace, and follow results to their source.

local Editor = require('support.editor')
local expect = require('support.expect')

local PREFIX = 'PREFIX : <http://example.org/>\n'
local FILES = {
  ['a.ttl'] = PREFIX .. ':ferry :at :quay ~ :seen .\n',
  ['b.ttl'] = PREFIX .. '\n:tug :at :sea .\n',
  ['where.rq'] = 'SELECT ?boat ?place { ?boat :at ?place }\n',
}

return function(test)
  test('runs on the unsaved text, and again as it changes', function()
    local editor = Editor.open('a.ttl', FILES)
    editor.command('Turtle12Query SELECT ?boat ?place { ?boat :at ?place }')
    expect.contains(editor.results, '1 row · a.ttl', '?boat ?place', ':ferry :quay')
    editor.type('<C-w>kGo:yawl :at :buoy .')
    expect.contains(editor.results, '2 rows', ':yawl :buoy')
    editor.type('<CR>:broken')
    expect.contains(editor.results, '1 error, ran on what parses', ':yawl :buoy')
  end)

  test('covers the workspace with !, and a result leads to its source', function()
    local editor = Editor.open('a.ttl', FILES)
    editor.command('Turtle12Query! SELECT ?boat { ?boat :at ?place }')
    expect.contains(editor.results, '2 rows · workspace', ':ferry', ':tug')
    editor.click(':tug')
    expect.equal(editor.value('[expand("%:t"), line(".")]'), { 'b.ttl', 3 })
  end)

  test('runs a query file with no document open', function()
    local editor = Editor.start('where.rq', FILES)
    editor.command('Turtle12Query')
    expect.contains(editor.results, ':ferry :quay', ':tug :sea')
  end)

  test('warns of a prefix that the files differ on', function()
    local other = 'PREFIX : <http://example.org/other/>\n:yawl :at :buoy .\n'
    local editor = Editor.open('a.ttl', vim.tbl_extend('force', FILES, { ['c.ttl'] = other }))
    editor.command('Turtle12Query! SELECT ?boat { ?boat :at ?place }')
    expect.contains(editor.results, 'the files differ on', ':tug')
  end)

  test('says that named graphs are why there are no rows', function()
    local editor = Editor.open('a.trig', { ['a.trig'] = PREFIX .. ':log { :tug :at :sea }\n' })
    editor.command('Turtle12Query SELECT ?boat { ?boat :at ?place }')
    expect.contains(editor.results, '0 rows', 'unionDefaultGraph')
  end)

  test('switches the mode', function()
    local editor = Editor.open('a.ttl', FILES)
    editor.command('Turtle12Query ASK { :seen rdf:subject :ferry }')
    expect.contains(editor.results, 'false')
    editor.type('<C-w>lm')
    expect.contains(editor.results, 'classic', 'true')
  end)

  test('marks the place of a syntax error, and runs when it is mended', function()
    local editor = Editor.open('a.ttl', FILES)
    editor.command('Turtle12Query')
    expect.contains(editor.results, '2 rows')
    editor.type('jA ]<Esc>')
    expect.contains(editor.results, 'Not run')
    expect.equal(editor.value([[map(v:lua.vim.diagnostic.get(0), 'v:val.lnum + 1')]]), { 2 })
    editor.type('u')
    expect.contains(editor.results, '2 rows')
    expect.equal(editor.problems, {})
  end)

  test('can be cancelled', function()
    local editor =
      Editor.open('a.ttl', { ['a.ttl'] = PREFIX .. ':s :p (' .. (' 1'):rep(500) .. ' ) .\n' })
    editor.command(
      'Turtle12Query SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }'
    )
    expect.contains(editor.results, 'Running…')
    editor.type('<C-c>')
    expect.contains(editor.results, 'Cancelled')
  end)

  test("opens a reifier's ready query from a code action", function()
    local init = [[
      function vim.ui.select(items, _, choose)
        choose(vim.iter(items):find(function(item)
          return vim.inspect(item.action):find('turtle12.openQuery') and vim.inspect(item.action):find('ASK')
        end))
      end
    ]]
    local editor = Editor.open('a.ttl', FILES, { init = init })
    editor.go_to('seen')
    editor.type('gra')
    expect.contains(editor.results, 'true')
    expect.contains(editor.text, 'ASK', 'seen')
  end)

  test('keeps the query when its windows close', function()
    local editor = Editor.open('a.ttl', FILES)
    editor.command('Turtle12Query ASK { :ferry :at :quay }')
    expect.contains(editor.results, 'true')
    editor.type('<C-w>lq')
    expect.equal(editor.value('winnr("$")'), 1)
    editor.command('Turtle12Query')
    expect.contains(editor.text, 'ASK { :ferry :at :quay }')
    editor.type('<C-w>k')
    editor.quit()
    expect.equal(editor.exit_status, 0)
  end)
end
