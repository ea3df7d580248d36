-- What reaches beyond the open file: the problem list, and the rename of a namespace.

local Editor = require('support.editor')
local expect = require('support.expect')
local places = require('support.places')

local PREFIX = 'PREFIX : <http://example.org/>\n'

--- The diagnostics of all files, each as "FILE:LINE CODE".
local function all_problems(editor)
  return function()
    return editor.call(function()
      local lines = vim.tbl_map(function(problem)
        local name = vim.fs.basename(vim.api.nvim_buf_get_name(problem.bufnr))
        return ('%s:%d %s'):format(name, problem.lnum + 1, problem.code)
      end, vim.diagnostic.get())
      table.sort(lines)
      return lines
    end)
  end
end

return function(test)
  test('errors of closed files are listed, and follow buffers and the disk', function()
    local editor = Editor.open('a.ttl', {
      ['turtle12.toml'] = 'exclude = ["vendor/"]\n',
      ['a.ttl'] = PREFIX .. ':ferry :at :quay .\n',
      ['b+[1].ttl'] = PREFIX .. ':tug :at :quay\n',
      ['vendor/c.ttl'] = 'broken',
    })
    local problems = all_problems(editor)
    expect.equal(problems, { 'b+[1].ttl:2 missing-dot' })
    editor.command('lua vim.diagnostic.setqflist()')
    expect.contains(editor.screen, 'b+[1].ttl|2 col', 'no closing')
    editor.type('<CR>')
    editor.await_server()
    editor.type('A .<Esc>')
    expect.equal(problems, {})
    editor.command('bdelete!')
    expect.equal(problems, { 'b+[1].ttl:2 missing-dot' })
    vim.fn.delete(editor.folder .. '/b+[1].ttl')
    places.write(editor.folder .. '/d.ttl', 'sea:a <urn:b> 1 .\n')
    expect.equal(problems, { 'd.ttl:1 undefined-prefix' })
    places.write(editor.folder .. '/turtle12.toml', 'workspaceDiagnostics = false\n')
    expect.equal(problems, {})
  end)

  test('grn on the IRI of a prefix moves the namespace in every file', function()
    local editor = Editor.open('a.ttl', {
      ['a.ttl'] = PREFIX .. ':ferry :at :quay .\n',
      ['b.nt'] = '<http://example.org/tug> <urn:at> <urn:quay> .\n',
    })
    editor.go_to('example.org')
    editor.type('grn')
    expect.contains(editor.screen, 'New Name: http://example.org/')
    editor.type('v2/<CR>')
    expect.equal(editor.text, 'PREFIX : <http://example.org/v2/>\n:ferry :at :quay .\n')
    editor.command('buffer b.nt')
    expect.contains(editor.text, '<http://example.org/v2/tug>')
  end)
end
