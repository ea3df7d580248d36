-- Typing is parsed incrementally, as the server's log shows, and the answers after it are right.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local function open_with_log(name, text)
  local log = places.folder() .. '/server.log'
  local init = ([[vim.lsp.config('turtle12', {
    cmd_env = { TURTLE12_LOG = 'debug', TURTLE12_LOG_FILE = %q },
  })]]):format(log)
  return Editor.open(name, { [name] = text }, { init = init }), log
end

--- The fields of each line of the log that has `event`.
local function events(log, event)
  local all = {}
  for line in places.read(log):gmatch('[^\n]+') do
    if line:find(event, 1, true) then
      local fields = {}
      for name, value in line:gmatch('([%w_]+)=(%w+)') do
        fields[name] = tonumber(value) or value
      end
      table.insert(all, fields)
    end
  end
  return all
end

--- Types one key at a time, and waits for the server to parse each. Returns those parses.
local function type_slowly(editor, log, keys)
  local parses = {}
  for key in keys:gmatch('.') do
    local count = #events(log, 'tree-sitter parsed')
    local analyses = #events(log, '}: analysed')
    editor.type(key)
    -- A key that comes before the analysis has ended builds on the version before that one.
    expect.equal(function()
      return #events(log, 'tree-sitter parsed') > count and #events(log, '}: analysed') > analyses
    end, true)
    vim.list_extend(parses, events(log, 'tree-sitter parsed'), count + 1)
  end
  return parses
end

--- The first keystroke in a segment parses all of it. The later ones have its tree, and read few
--- bytes, except where a repair moves: a bracket that is still open may be closed far away.
local function assert_reused(parses)
  local first = table.remove(parses, 1)
  assert(first.had_old_tree == 'false' and first.bytes_read >= first.bytes, vim.inspect(first))
  local short = 0
  for _, parse in ipairs(parses) do
    short = short + (parse.had_old_tree == 'true' and parse.bytes_read <= 256 and 1 or 0)
  end
  assert(short >= 0.8 * #parses, vim.inspect(parses))
end

local function problems(editor)
  return function()
    return table.concat(editor.problems(), '\n')
  end
end

return function(test)
  test('typing in the tour reuses the old tree', function()
    local editor, log = open_with_log('tour.ttl', places.example('tour.ttl'))
    editor.go_to(' ; :altitude')
    editor.type('i')
    assert_reused(type_slowly(editor, log, ', sky:Site'))
    editor.type('<Esc>')
    expect.equal(editor.problems, { editor.value('line(".")')() .. ' undefined-prefix' })
    editor.go_to('sky:Site')
    editor.type('3x')
    expect.equal(editor.problems, {})
    editor.go_to('[ :dome')
    editor.type('K')
    expect.contains(editor.float, ':Site', ':altitude 2400')
    editor.go_to('dome ; :error')
    editor.type('<C-]>')
    expect.contains(editor.at_cursor, ':dome => a :Observatory, :Site')
  end)

  test('typing in 3 MB of QUDT reuses the old tree and the other segments', function()
    local editor, log = open_with_log('units.ttl', places.shared('real/qudt-units.ttl'))
    expect.equal(function()
      return #events(log, 'version=0}: analysed')
    end, 1)
    editor.go_to('"""The kilogram or kilogramme')
    editor.type('/applicableSystem sou:SI<CR>$i')
    assert_reused(type_slowly(editor, log, ', [ sky:x => a unit:GM ]'))
    editor.type('<Esc>')
    local problem = ('%d undefined-prefix'):format(editor.value('line(".")')())
    expect.contains(problems(editor), problem)
    local last = table.remove(events(log, '}: analysed'))
    assert(last.new <= 2 and last.shared > 500, vim.inspect(last))
    editor.go_to('sky:x')
    editor.type('cwunit<Esc>')
    expect.lacks(problems(editor), problem)
    editor.go_to('[ unit:x')
    editor.type('K')
    expect.contains(editor.float, 'unit:x', 'unit:GM')
    editor.go_to('GM ]')
    editor.type('<C-]>')
    expect.equal(editor.value('getline(".")'), 'unit:GM')
  end)
end
