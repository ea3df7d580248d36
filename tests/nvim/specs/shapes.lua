-- Shapes in the editor, on the example that has them.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local function open_fleet()
  local files = {}
  for _, name in ipairs({ 'turtle12.toml', 'shapes.ttl', 'fleet.ttl' }) do
    files[name] = places.example('fleet/' .. name)
  end
  local init = 'vim.diagnostic.config({ virtual_text = true })'
  return Editor.open('fleet.ttl', files, { init = init })
end

--- The text that each violation marks on its first line.
local function marked(editor)
  return function()
    return editor.call(function()
      return vim.tbl_map(function(own)
        local last = own.end_lnum == own.lnum and own.end_col or -1
        return own.code .. ' ' .. vim.fn.getline(own.lnum + 1):sub(own.col + 1, last)
      end, vim.diagnostic.get(0))
    end)
  end
end

return function(test)
  test('a violation shows on the value as it is typed, and a quick fix mends it', function()
    local editor = open_fleet()
    editor.go_to('active')
    editor.type('cwactvie<Esc>')
    expect.equal(marked(editor), { 'shape-violation "actvie"' })
    editor.type('gra')
    expect.contains(editor.screen, ':heron has :status "actvie"', '1: Change to `"active"`')
    editor.type('1<CR>')
    expect.equal(marked(editor), {})
    expect.equal(editor.text, places.example('fleet/fleet.ttl'))
  end)

  test('a quick fix adds a missing property', function()
    local editor = open_fleet()
    editor.go_to(':status "active"')
    editor.type('dd')
    expect.equal(marked(editor), { 'shape-violation :heron' })
    editor.type('gra')
    expect.contains(editor.screen, '2: Add `:status "laid up"`')
    editor.type('2<CR>')
    expect.equal(marked(editor), {})
    expect.contains(editor.text, ':status "laid up" .\n\n:badger')
  end)
end
