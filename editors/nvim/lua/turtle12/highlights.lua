-- The plugin's highlight groups.

local M = {}

---@type table<string, vim.api.keyset.highlight>
local GROUPS = {
  Turtle12Focus = { link = 'CursorLine' },
  Turtle12Reifying = { link = 'Special' },
  Turtle12Unasserted = { link = 'DiagnosticWarn' },
  Turtle12Muted = { link = 'Comment' },
  Turtle12Problem = { link = 'DiagnosticError' },
  Turtle12Heading = { link = 'Title' },
  Turtle12Declaration = { bold = true },
  Turtle12Reifier = { link = 'Special' },
}

function M.define()
  local groups = vim.deepcopy(GROUPS)
  groups['@attribute.turtle12'] = { link = 'Turtle12Reifier' }
  for _, filetype in ipairs({ 'sparql', unpack(require('turtle12.filetypes').names) }) do
    groups['@lsp.mod.declaration.' .. filetype] = { link = 'Turtle12Declaration' }
    groups['@lsp.type.decorator.' .. filetype] = { link = 'Turtle12Reifier' }
  end
  for name, attributes in pairs(groups) do
    attributes.default = true
    vim.api.nvim_set_hl(0, name, attributes)
  end
end

return M
