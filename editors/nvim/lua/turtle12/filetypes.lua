-- Which files are RDF.

local M = {}

local BY_EXTENSION = { ttl = 'turtle', trig = 'trig', nt = 'ntriples', nq = 'nquads' }

--- The filetypes, which are also the server's language ids.
---@type string[]
M.names = vim.tbl_values(BY_EXTENSION)
table.sort(M.names)

---@param buffer integer
---@return boolean
function M.is_document(buffer)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.bo[buffer].buftype == ''
    and vim.list_contains(M.names, vim.bo[buffer].filetype)
end

---@param name string
---@return boolean
function M.is_rdf_name(name)
  return BY_EXTENSION[name:lower():match('%.(%a+)$')] ~= nil
end

function M.register()
  local patterns = {}
  for extension, filetype in pairs(BY_EXTENSION) do
    local any_case = extension:gsub('.', function(letter)
      return '[' .. letter .. letter:upper() .. ']'
    end)
    -- A negative priority keeps these patterns from being tried on every file that is opened.
    patterns['.*%.' .. any_case] = { filetype, { priority = -1 } }
  end
  -- Neovim takes a .ttl file for a Tera Term macro unless its first line is a directive.
  vim.filetype.add({ extension = BY_EXTENSION, pattern = patterns })

  -- A plugin manager may load the plugin after files are open.
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local filetype = vim.api.nvim_buf_is_loaded(buffer) and vim.filetype.match({ buf = buffer })
    if vim.list_contains(M.names, filetype) then
      vim.bo[buffer].filetype = filetype
    end
  end
end

return M
