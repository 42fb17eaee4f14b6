require("logic_ls.filetypes").enable()
