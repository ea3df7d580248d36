-- These tests work the plugin's preview of triples by key and by mouse, and check that it follows the text.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local PREFIX = 'PREFIX : <http://example.org/>\n'
local FERRY = PREFIX
  .. ':ferry :at :quay ~ :seen {| :by :pilot |} .\n<< :tug :tows :barge >> :is :doubtful .\n'

local function open(text, name)
  name = name or 'a.ttl'
  local editor =
    Editor.open(name, { [name] = text, ['other.ttl'] = PREFIX .. ':yawl :at :sea .\n' })
  editor.command('Turtle12Preview')
  expect.contains(editor.preview, ' triple')
  return editor
end

local function numbered(count)
  local lines = { PREFIX }
  for number = 1, count do
    table.insert(lines, (':s%d :p %d .\n'):format(number, number))
  end
  return table.concat(lines)
end

local function focused_rows(editor)
  return function()
    return editor.call(function()
      local buffer, rows = vim.fn.bufnr('turtle12-preview://'), {}
      for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(buffer, -1, 0, -1, { details = true })) do
        if mark[4].line_hl_group == 'Turtle12Focus' then
          table.insert(rows, (vim.fn.getbufoneline(buffer, mark[2] + 1):gsub(' +', ' ')))
        end
      end
      return rows
    end)
  end
end

return function(test)
  test('shows the triples, their count and their roles', function()
    expect.contains(
      open(FERRY).preview,
      '5 triples · rdf12 · prefixed IRIs · a.ttl',
      '\n :ferry :at :quay .',
      '\n~ :seen rdf:reifies <<( :ferry :at :quay )>> .',
      '\n? _:',
      '<<( :tug :tows :barge )>> . not asserted'
    )
  end)

  test('changes as text is typed, and keeps what parses', function()
    local editor = open(FERRY)
    editor.type('Go:yawl :at')
    expect.contains(editor.preview, '1 error, showing what parses', ':ferry :at :quay .')
    editor.type(' :sea .')
    expect.contains(editor.preview, '6 triples · rdf12', ':yawl :at :sea .')
    editor.type('<Esc>ggdG')
    expect.contains(editor.preview, '0 triples', 'No triples yet.')
  end)

  test('marks the rows of the construct under the cursor', function()
    local editor = open(PREFIX .. ':a :p [ :n => :q 1 ] .\n:b :p 2 .\n')
    editor.go_to(':b')
    expect.equal(focused_rows(editor), { ':b :p 2 .' })
    editor.go_to('=>')
    expect.contains(function()
      return table.concat(focused_rows(editor)(), '\n')
    end, ':n :q 1 .')
    expect.lacks(table.concat(focused_rows(editor)(), '\n'), ':b')
  end)

  test('choosing a row moves the cursor, by key and by mouse', function()
    local editor = open(PREFIX .. ':é :p "😀", :first .\n:b :p :second .\n')
    editor.type('<C-w>l')
    editor.go_to(':second')
    editor.type('<CR>')
    expect.equal(editor.value('[&filetype, line(".")]'), { 'turtle', 3 })
    -- The preview follows that jump, and the terminal draws it later still.
    expect.equal(focused_rows(editor), { ':b :p :second .' })
    expect.contains(editor.screen, '3 triples')
    editor.click(':first')
    expect.equal(editor.value('[&filetype, line(".")]'), { 'turtle', 2 })
    expect.contains(editor.at_cursor, ':first')
  end)

  test('switches the mode by key, by command and by mouse', function()
    local editor = open(FERRY)
    editor.type('<C-w>lm')
    expect.contains(editor.preview, '· classic ·', ':seen rdf:subject :ferry .')
    editor.command('Turtle12Preview occurrence')
    expect.contains(editor.preview, ':seen rdf:occurrenceOf <<( :ferry :at :quay )>> .')
    editor.click('occurrence ·')
    expect.contains(editor.preview, '· basic ·', 'rdf:PropositionForm')
  end)

  test('starts in the mode of the settings, and follows turtle12.toml', function()
    local init =
      [[vim.lsp.config('turtle12', { settings = { turtle12 = { reification = 'classic' } } })]]
    local editor = Editor.open('a.ttl', { ['a.ttl'] = FERRY }, { init = init })
    editor.command('Turtle12Preview')
    expect.contains(editor.preview, ':seen rdf:subject :ferry .')
    editor = open(FERRY)
    places.write(editor.folder .. '/turtle12.toml', 'reification = "occurrence"\n')
    expect.contains(editor.preview, ':seen rdf:occurrenceOf')
  end)

  test('switches to full IRIs, filters, and shows a whole row', function()
    local editor = open(FERRY)
    editor.type('<C-w>l/PILOT<CR>')
    expect.contains(editor.preview, '1 row with “PILOT”', ':seen :by :pilot .')
    expect.lacks(editor.preview, ':ferry')
    editor.type('i')
    expect.contains(editor.preview, '<http://example.org/seen> <http://example.org/by>')
    editor.type('K')
    expect.contains(editor.float, '<http://example.org/pilot> .')
  end)

  test('shows the graph of a quad', function()
    expect.contains(
      open(PREFIX .. ':log { :ferry :at :quay }\n', 'a.trig').preview,
      ':log { :ferry :at :quay }'
    )
  end)

  test("keeps the user's text as text", function()
    local editor = open(PREFIX .. ':a :p """one\ntwo %{1+1}""" .\n', '%{2+2}.ttl')
    editor.type('<C-w>l/%{1+1}<CR>')
    expect.contains(editor.preview, '“%{1+1}”', '%{2+2}.ttl', 'one\\ntwo %{1+1}')
  end)

  test('holds only the rows near the view, and scrolls to any', function()
    local editor = open(numbered(50000))
    expect.contains(editor.preview, '50,000 triples')
    editor.go_to(':s25000 ')
    expect.contains(editor.preview, ':s25000 :p 25000 .')
    editor.type('<C-w>lG')
    expect.contains(editor.preview, ':s50000 :p 50000 .')
    expect.equal(
      editor.value([[len(filter(getline(1, '$'), 'v:val != ""')) <= 3 * winheight(0)]]),
      1
    )
    editor.type('<CR>')
    expect.equal(editor.value('[&filetype, line(".")]'), { 'turtle', 50001 })
  end)

  test('keeps its scroll position while the text is broken', function()
    local editor = open(numbered(500))
    editor.go_to(':s300 ')
    expect.equal(focused_rows(editor), { ':s300 :p 300 .' })
    local top = editor.value([[line('w0', bufwinid('turtle12-preview://'))]])
    local before = top()
    editor.type('o:new :p [')
    expect.contains(editor.preview, 'showing what parses', ':s300 :p 300 .', ':s302 :p 302 .')
    expect.equal(top(), before)
  end)

  test('follows the buffer that is entered', function()
    local editor = open(FERRY)
    editor.command('edit other.ttl')
    expect.contains(editor.preview, '1 triple ·', ':yawl :at :sea .')
  end)

  test('says when the server stops, and comes back with it', function()
    local editor = open(FERRY)
    editor.command('lua vim.lsp.get_clients()[1]:stop()')
    expect.contains(editor.preview, 'The server is not running.')
    editor.command('edit')
    expect.contains(editor.preview, '5 triples')
  end)

  test('closes with q, toggles, and does not keep Neovim open', function()
    local editor = open(FERRY)
    editor.type('<C-w>lq')
    expect.equal(editor.value('winnr("$")'), 1)
    editor.command('Turtle12Preview toggle')
    expect.contains(editor.preview, '5 triples')
    -- Neovim may exit before it answers.
    editor.quit()
    expect.equal(editor.exit_status, 0)
  end)

  test('opens again after a :quit that was refused', function()
    local editor = open(FERRY)
    editor.type('Go:yawl :at :sea .<Esc>')
    editor.command('quit')
    expect.contains(editor.screen, 'No write since last change')
    editor.type('<CR>')
    expect.equal(editor.value('winnr("$")'), 1)
    editor.command('messages clear')
    editor.command('Turtle12Preview')
    expect.contains(editor.preview, '6 triples')
    expect.equal(editor.value([[len(nvim_get_autocmds({'event': 'QuitPre'}))]]), 1)
  end)

  test('refuses a wrong argument and a buffer that is not RDF', function()
    local editor = Editor.start('notes.txt', {})
    editor.command('Turtle12Preview clasic')
    expect.contains(editor.screen, '“clasic” is not one of rdf12, classic')
    editor.command('Turtle12Preview')
    expect.contains(editor.screen, 'the preview needs a Turtle')
    editor.command('Turtle12Preview browser full')
    expect.contains(editor.screen, '“browser” takes no other argument')
    editor.command('Turtle12Preview browser')
    expect.contains(editor.screen, 'the preview needs a Turtle')
  end)
end
