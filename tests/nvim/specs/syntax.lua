-- These tests check what must work without the server: filetypes, highlighting, folds and indentation.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local TOUR = { ['tour.ttl'] = places.example('tour.ttl') }

local function capture(editor)
  return editor.value('get(v:lua.vim.treesitter.get_captures_at_cursor(), -1, "")')
end

local function syntax_group(editor)
  return editor.value([[synIDattr(synID(line('.'), col('.'), 1), 'name')]])
end

local function semantic_tokens(editor)
  return function()
    return editor.call(function()
      return vim.inspect(vim.lsp.semantic_tokens.get_at_pos())
    end)
  end
end

return function(test)
  test('filetypes come from the extension, in any letter case', function()
    local editor = Editor.start('a.ttl', { ['a.ttl'] = '<s> <p> <o> .\n' })
    expect.equal(editor.value('&filetype'), 'turtle')
    for name, filetype in pairs({ ['b.TriG'] = 'trig', ['c.nt'] = 'ntriples', ['d.NQ'] = 'nquads' }) do
      editor.command('edit ' .. name)
      expect.equal(editor.value('[&filetype, &commentstring]'), { filetype, '# %s' })
    end
  end)

  test('tree-sitter highlights the new syntax', function()
    local editor = Editor.start('tour.ttl', TOUR)
    for text, name in pairs({
      ['estimate {|'] = 'attribute',
      ['dome =>'] = 'label',
      ['<<('] = 'punctuation.special',
      ['@ar--rtl'] = 'string.special',
      ['period'] = 'property',
    }) do
      editor.go_to(text)
      expect.equal(capture(editor), name)
    end
  end)

  test('semantic tokens mark the place that names a reifier', function()
    local editor = Editor.open('tour.ttl', TOUR)
    editor.go_to('estimate {|')
    expect.contains(semantic_tokens(editor), 'type = "decorator"', 'declaration = true')
  end)

  test('statements fold, also in a buffer that was loaded out of sight', function()
    local editor = Editor.start('a.ttl', TOUR)
    expect.equal(editor.value('&foldmethod'), 'expr')
    editor.command('new | call bufload(bufadd("tour.ttl"))')
    editor.command('buffer tour.ttl')
    expect.equal(editor.value('[foldlevel(9), foldclosed(9)]'), { 1, -1 })
    editor.type('9Gzc')
    expect.equal(editor.value('[foldclosed(9), foldclosedend(9)]'), { 8, 11 })
  end)

  test('a large file gets the syntax file and no whole-file features', function()
    local editor = Editor.open(
      'a.ttl',
      TOUR,
      { init = 'vim.g.turtle12_large_file = 100 vim.lsp.inlay_hint.enable()' }
    )
    expect.equal(editor.value('&foldmethod'), 'expr')
    editor.command('tabedit tour.ttl')
    editor.go_to('<<(')
    expect.equal(syntax_group(editor), 'turtleReification')
    expect.equal(editor.value('v:lua.vim.lsp.inlay_hint.is_enabled({"bufnr": 0})'), false)
    expect.equal(editor.value('exists("b:ts_highlight")'), 0)
  end)

  test('without a compiler, the syntax file serves and the build says why', function()
    local editor = Editor.start(
      'tour.ttl',
      TOUR,
      { env = { CC = 'no-such-cc', XDG_CACHE_HOME = places.folder() } }
    )
    editor.go_to('"Comet')
    expect.equal(syntax_group(editor), 'turtleString')
    editor.command('Turtle12Build')
    expect.contains(editor.screen, 'No C compiler was found')
  end)

  test('indentation rebuilds the examples', function()
    for _, name in ipairs({ 'tour.ttl', 'nights.trig' }) do
      local editor = Editor.start(name, { [name] = places.example(name):gsub('\n +', '\n') })
      editor.type('gg=G')
      expect.equal(editor.text, places.example(name))
    end
  end)

  test('indentation follows half-typed text', function()
    local editor = Editor.start('a.ttl', {})
    editor.type(
      'i:a :p [ :n =><CR>:q "]" ; # (<CR>:r 1 {|<CR>:by :b<CR>|}<CR>] ,<CR>:c .<CR>:d<Esc>'
    )
    local lines = {
      ':a :p [ :n =>',
      '    :q "]" ; # (',
      '    :r 1 {|',
      '        :by :b',
      '    |}',
      '] ,',
      '        :c .',
      ':d\n',
    }
    expect.equal(editor.text, table.concat(lines, '\n'))
  end)
end
