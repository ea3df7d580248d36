if vim.g.loaded_turtle12 then
  return
end
vim.g.loaded_turtle12 = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('turtle12 needs Neovim 0.11 or later.', vim.log.levels.ERROR)
  return
end

vim.api.nvim_create_user_command('Turtle12Preview', function(command)
  require('turtle12.preview').run(command.fargs)
end, {
  desc = 'Show the triples of this document in a side window or a browser',
  nargs = '*',
  bar = true,
  complete = function(lead)
    return require('turtle12.preview').complete(lead)
  end,
})

vim.api.nvim_create_user_command('Turtle12Query', function(command)
  require('turtle12.query').run({ text = command.args, workspace = command.bang })
end, { desc = 'Run SPARQL over this document, or with ! the workspace', nargs = '?', bang = true })

vim.api.nvim_create_user_command('Turtle12Build', function()
  require('turtle12.treesitter').rebuild()
end, { desc = 'Build the tree-sitter parser', bar = true })

local group = vim.api.nvim_create_augroup('turtle12', {})

vim.api.nvim_create_autocmd('ColorScheme', {
  group = group,
  callback = require('turtle12.highlights').define,
})
require('turtle12.highlights').define()

-- Not `on_attach`, which a user's own would replace.
vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == 'turtle12' then
      require('turtle12.attach').apply(client, event.buf)
    end
  end,
})

vim.lsp.enable('turtle12')
require('turtle12.filetypes').register()
