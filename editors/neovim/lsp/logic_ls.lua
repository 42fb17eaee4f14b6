-- For Neovim 0.11 and later: vim.lsp.enable("logic_ls").
local defaults = require("logic_ls.config").defaults()

-- If the plugin joined 'runtimepath' late, this is the only file of it that Neovim reads.
require("logic_ls.filetypes").enable()

return {
  cmd = defaults.cmd,
  filetypes = defaults.filetypes,
  root_markers = defaults.root_markers,
  capabilities = require("logic_ls.compat").capabilities(),
  handlers = require("logic_ls.problems").handlers,
  on_exit = require("logic_ls.problems").on_exit,
  settings = { ["logic-ls"] = defaults.settings },
}
