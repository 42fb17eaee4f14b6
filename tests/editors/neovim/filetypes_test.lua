-- File types, comment settings and highlighting, which need no server.
local editor = require("editor")

-- A file's name, its first line and its file type.
local FILETYPES = {
  { "a.lna", "# comment", "helena" },
  { "A.LNA", "true", "helena" },
  { "a.helena", "true", "helena" },
  { "script", "#!/usr/bin/env helena", "helena" },
  { "one-liner", "#!/usr/bin/xa -q", "xarpite" },
  { "bare", "#!atomo", "atomo" },
  { "other", "#!/usr/bin/hexa", "conf" },
  { "a.xa1", "TRUE", "xarpite" },
  { "a.atomo", "True", "atomo" },
  { "package.eco", "True", "atomo" },
  { "a.hml", "x = 1", "hypermath" },
  { "a.muse", "# title of a script", "muse" },
  { "page.hml", "  <div>", "" },
  { "template.eco", "Hello, <%= @name %>", "" },
  { "notes.muse", "* Heading", "" },
  { "titled.muse", "#title Notes", "conf" },
}

local COMMENTS = { lna = "# %s", xa1 = "# %s", atomo = "-- %s", hml = "// %s", muse = "# %s" }

-- The kinds of ../colours.json, for the highlight groups that are not named as they are.
local KINDS = {
  Boolean = "constant",
  Character = "constant",
  Identifier = "variable",
  Statement = "keyword",
}

local function kind_at(part)
  editor.go_to(part)
  local id = vim.fn.synID(vim.fn.line("."), vim.fn.col("."), true)
  local name = vim.fn.synIDattr(id, "name")
  local link = name ~= "" and vim.fn.execute("highlight " .. name):match("links to (%w+)")
  local group = link or "plain"
  return KINDS[group] or group:lower()
end

return function(test)
  test("file types are detected, and other tools' files left alone", function()
    require("logic_ls").setup({ filetypes = {} })
    for _, case in ipairs(FILETYPES) do
      editor.edit(case[1], { case[2] })
      editor.equal({ case[1], vim.bo.filetype }, { case[1], case[3] })
    end
  end)

  test("comment settings follow the file type", function()
    require("logic_ls").setup({ filetypes = {} })
    for extension, commentstring in pairs(COMMENTS) do
      editor.edit("a." .. extension, { "" })
      editor.equal(vim.bo.commentstring, commentstring)
      vim.cmd("set filetype=none")
      editor.equal(vim.bo.commentstring, vim.go.commentstring)
    end
  end)

  for language, cases in pairs(vim.fn.json_decode(vim.fn.readfile("../colours.json"))) do
    test(language .. " is highlighted", function()
      for _, case in ipairs(cases) do
        vim.cmd("enew! | set filetype=" .. language)
        vim.fn.setline(1, vim.split(case[1], "\n"))
        for part, kind in pairs(case[2]) do
          editor.equal({ case[1], part, kind_at(part) }, { case[1], part, kind })
        end
      end
    end)
  end
end
