-- Which files are RDF, and which are SPARQL.

local M = {}

local BY_EXTENSION = { ttl = 'turtle', trig = 'trig', nt = 'ntriples', nq = 'nquads' }
local QUERY_EXTENSIONS = { 'rq', 'ru', 'sparql' }

--- The filetypes of RDF, which are also the server's language ids.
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

--- False once `g:turtle12_sparql` leaves SPARQL buffers to another plugin.
---@return boolean
function M.serves_queries()
  return vim.g.turtle12_sparql ~= false and vim.g.turtle12_sparql ~= 0
end

---@param buffer integer
---@return boolean
function M.is_query(buffer)
  return vim.api.nvim_buf_is_loaded(buffer)
    and vim.bo[buffer].buftype == ''
    and vim.bo[buffer].filetype == 'sparql'
end

--- Whether the server reads a file of this name. A rename reaches queries even if none is served.
---@param name string
---@return boolean
function M.is_indexed_name(name)
  local extension = name:lower():match('%.(%a+)$')
  return BY_EXTENSION[extension] ~= nil or vim.list_contains(QUERY_EXTENSIONS, extension)
end

--- Neovim takes every .ru file for Ruby, which Rack's config.ru is.
---@param path string
---@return string?
local function query_filetype(path)
  if M.serves_queries() and vim.fs.basename(path) ~= 'config.ru' then
    return 'sparql'
  end
  return vim.endswith(path, '.ru') and 'ruby' or nil
end

function M.register()
  local patterns = {}
  local queries = { rq = query_filetype, ru = query_filetype, sparql = query_filetype }
  for extension, filetype in pairs(vim.tbl_extend('error', BY_EXTENSION, queries)) do
    local any_case = extension:gsub('.', function(letter)
      return '[' .. letter .. letter:upper() .. ']'
    end)
    -- A negative priority keeps these patterns from being tried on every file that is opened.
    patterns['.*%.' .. any_case] = { filetype, { priority = -1 } }
  end
  -- Neovim takes a .ttl file for a Tera Term macro unless its first line is a directive.
  vim.filetype.add({ extension = BY_EXTENSION, pattern = patterns })
  vim.filetype.add({ extension = { ru = query_filetype } })

  -- A plugin manager may load the plugin after files are open.
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local filetype = vim.api.nvim_buf_is_loaded(buffer) and vim.filetype.match({ buf = buffer })
    if vim.list_contains(M.names, filetype) or filetype == 'sparql' and M.serves_queries() then
      vim.bo[buffer].filetype = filetype
    end
  end
end

return M
