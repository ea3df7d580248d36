---@type vim.lsp.Config
return {
  cmd = { require('turtle12.server').executable(), 'lsp' },
  filetypes = require('turtle12.filetypes').names,
  root_markers = { 'turtle12.toml', '.git' },
  root_dir = function(buffer, start)
    require('turtle12.server').when_named(buffer, start)
  end,
  commands = {
    ['turtle12.openQuery'] = function(command)
      local argument = command.arguments[1] --[[@as {uri: string, query: string}]]
      require('turtle12.query').open(vim.uri_to_bufnr(argument.uri), argument.query)
    end,
  },
}
