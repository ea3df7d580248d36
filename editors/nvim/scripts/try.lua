-- The whole configuration of the Neovim that `editors/try` starts.

local plugin = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
vim.o.runtimepath = vim.fn.escape(plugin, ',') .. ',' .. vim.o.runtimepath

vim.o.completeopt = 'menuone,noselect,popup,fuzzy'
vim.o.signcolumn = 'yes'
vim.o.winborder = 'rounded'
vim.o.linebreak = true
vim.o.breakindent = true
vim.diagnostic.config({ virtual_lines = { current_line = true }, severity_sort = true })
vim.lsp.inlay_hint.enable()
vim.lsp.config('turtle12', { cmd = { vim.env.TURTLE12_BIN, 'lsp' } })

vim.api.nvim_create_autocmd('LspAttach', {
  callback = function(event)
    vim.lsp.completion.enable(true, event.data.client_id, event.buf, { autotrigger = true })
    vim.keymap.set('n', 'gd', vim.lsp.buf.definition, { buffer = event.buf })
  end,
})

vim.api.nvim_create_autocmd('VimEnter', {
  nested = true,
  callback = function()
    -- The server reads a file with an unknown extension as Turtle.
    if not require('turtle12.filetypes').is_document(0) then
      vim.bo.filetype = 'turtle'
    end
    vim.cmd.Turtle12Preview()
    vim.api.nvim_echo(
      { { 'K hover · gd definition · :Turtle12Query · :help turtle12 · :qa! quit' } },
      false,
      {}
    )
  end,
})
