if vim.b.did_indent then
  return
end
vim.b.did_indent = 1
require("logic_ls.indent").apply()
