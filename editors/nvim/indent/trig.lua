vim.cmd.runtime('indent/turtle.lua')
