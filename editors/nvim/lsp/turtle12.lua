local browser = require('turtle12.preview.browser')
local filetypes = require('turtle12.filetypes')

---@type vim.lsp.Config
return {
  cmd = { require('turtle12.server').executable(), 'lsp' },
  filetypes = vim.list_extend({ 'sparql' }, filetypes.names),
  root_markers = require('turtle12.root').markers,
  root_dir = function(buffer, start)
    if filetypes.is_query(buffer) and not filetypes.serves_queries() then
      return
    end
    require('turtle12.server').when_named(buffer, function()
      start(require('turtle12.root').of(buffer))
    end)
  end,
  -- Neovim ends a line at a lone CR only under this 'fileformat', so the server has to be told.
  get_language_id = function(buffer, filetype)
    return filetype .. (vim.bo[buffer].fileformat == 'mac' and '+cr' or '')
  end,
  capabilities = { experimental = { commands = { 'turtle12.openQuery', 'turtle12.runQuery' } } },
  handlers = {
    ['textDocument/rename'] = require('turtle12.rename').apply,
    ['window/showDocument'] = browser.show_document,
  },
  commands = {
    ['turtle12.openQuery'] = function(command)
      local argument = command.arguments[1] --[[@as {uri: string, query: string}]]
      require('turtle12.query').open(vim.uri_to_bufnr(argument.uri), argument.query)
    end,
    ['turtle12.runQuery'] = function(_, context)
      -- Before 0.12, Neovim takes a lens away when it runs it.
      if not vim.lsp.codelens.enable then
        vim.lsp.codelens.refresh({ bufnr = context.bufnr })
      end
      require('turtle12.query').run({ text = '', workspace = false })
    end,
    -- The code action goes this way too, so that its page follows the cursor.
    [browser.COMMAND] = function(_, context)
      browser.open(context.bufnr or vim.api.nvim_get_current_buf())
    end,
  },
}
