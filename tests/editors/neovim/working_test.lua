-- Working in a project: running code, reading calls, the project's problems, imports and typing.
local editor = require("editor")

local DOOR = "proc may-enter {(bool member) (int age)} {&& $member [$age >= 18]}"
local MONEY = { "proc cents {n} {$n * 100}", "export cents" }

local function choose_action(title)
  function vim.ui.select(actions, _, choose)
    for _, item in ipairs(actions) do
      -- Each version wraps an action in its own way.
      if (item.action or item[2]).title:find(title, 1, true) then
        return choose(item)
      end
    end
    error("no action is called " .. title)
  end
  vim.lsp.buf.code_action()
end

local function running_tests(test)
  test(":LogicLsEval sees the unsaved file and its imports", function()
    editor.write("money.lna", MONEY)
    editor.edit("main.lna", { "import money.lna (cents)" })
    vim.fn.append(1, { "proc price {} {cents 3}", 'idem "é😀"; + 1 [price]' })
    vim.cmd("3LogicLsEval")
    editor.wait_for_text(editor.notifications, "=> 301")
    editor.go_to("[price]")
    editor.type("v%<Esc>")
    vim.cmd("'<,'>LogicLsEval")
    editor.wait_for_text(editor.notifications, "=> 300")
  end)

  test(":LogicLsRun shows the output, and :LogicLsComment writes the result", function()
    editor.open("main.lna", {
      "import javascript:console (console)",
      "console log hello",
      DOOR,
      "may-enter true 9",
    })
    vim.cmd("LogicLsRun")
    editor.wait_for_text(editor.notifications, "hello\n=> false")
    vim.cmd("4LogicLsComment")
    editor.wait_for_text(editor.text, "may-enter true 9 # => false")
  end)

  test("typing goes on while code runs, and :LogicLsCancel stops it", function()
    editor.open("main.lna", { "loop {}", "true" })
    vim.cmd("LogicLsRun")
    vim.fn.setline(2, "true; ! true extra")
    vim.fn.append(0, "! true extra")
    editor.wait_for_diagnostic("arity")
    vim.cmd("LogicLsCancel")
    vim.fn.setline(1, "idem next")
    vim.cmd("1LogicLsEval")
    editor.equal(editor.wait_for_text(editor.notifications, "=> next"):find("error"), nil)
  end)

  test("a code action runs a line too", function()
    editor.open("main.lna", { DOOR, "may-enter true 20" })
    editor.go_to("may-enter true")
    choose_action("Write the result")
    editor.wait_for_text(editor.text, "may-enter true 20 # => true")
  end)

  test("a buffer with no name is evaluated without a server", function()
    vim.cmd("enew | set filetype=helena")
    vim.fn.setline(1, "! true")
    vim.cmd("LogicLsEval")
    editor.wait_for_text(editor.notifications, "=> false")
  end)
end

local function reading_tests(test)
  test("a hover shows the guards, and the outline a second definition", function()
    editor.open("main.lna", { DOOR, "may-enter true 9", "proc may-enter {} {true}" })
    editor.go_to("may-enter true")
    editor.type("K")
    editor.wait_for_text(editor.popup, "{(bool member) (int age)}")
    vim.lsp.buf.document_symbol()
    editor.wait_until_equal(function()
      return #vim.fn.getqflist() + #vim.fn.getloclist(0)
    end, 2)
    vim.fn.setqflist({})
    vim.cmd("cclose | lclose")
  end)

  if editor.has("0.10") then
    test("inlay hints name the parameters", function()
      editor.open("main.lna", { DOOR, 'idem "é😀"; may-enter true 9' })
      vim.lsp.inlay_hint.enable()
      editor.wait_until_equal(function()
        return vim.tbl_map(function(hint)
          return hint.inlay_hint.label
        end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
      end, { "member:", "age:" })
      vim.lsp.inlay_hint.enable(false)
    end)
  end
end

local function project_tests(test)
  local function all_rules()
    local rules = {}
    for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
      vim.list_extend(rules, editor.rules(buffer))
    end
    return rules
  end

  test("a closed file's findings are listed once, and go with the server", function()
    editor.write("lib/closed.lna", { "! true extra" })
    editor.open("main.lna", { "true" })
    editor.wait_until_equal(all_rules, { "arity" })
    editor.open("lib/closed.lna", { "! true extra" })
    vim.fn.setline(1, "tru")
    editor.wait_until_equal(all_rules, { "unknown-command" })
    vim.cmd("bwipeout!")
    editor.wait_until_equal(all_rules, { "arity" })
    require("logic_ls").setup({ settings = { checkWorkspace = false } })
    editor.wait_for_client()
    editor.wait_until_equal(all_rules, {})
  end)

  test(":LogicLsMove updates the imports on both sides", function()
    editor.write("money.lna", MONEY)
    editor.write("main.lna", { 'idem "é😀"; import price.lna (price)' })
    editor.open("price.lna", {
      "import money.lna (cents)",
      "proc price {} {cents 3}",
      "export price",
    })
    vim.cmd("LogicLsMove " .. editor.project .. "/main.lna")
    editor.wait_for_text(editor.notifications, "exists already")
    vim.cmd("LogicLsMove " .. editor.project .. "/rules/")
    editor.wait_for_text(editor.notifications, "in 2 file(s)")
    editor.equal(editor.read("main.lna"), 'idem "é😀"; import rules/price.lna (price)\r\n')
    editor.equal(editor.read("rules/price.lna"):match("^.-\n"), "import ../money.lna (cents)\r\n")
    editor.equal(vim.fn.filereadable(editor.project .. "/price.lna"), 0)
    vim.fn.setline(3, "export prize")
    vim.fn.append(0, "! true extra")
    editor.wait_for_diagnostic("arity")
  end)

  test("a quick fix imports a command, and its callers are listed", function()
    editor.write("lib/money.lna", MONEY)
    editor.open("main.lna", { "proc price {} {cents 3}", "price" })
    editor.wait_for_diagnostic("unknown-command")
    editor.go_to("cents")
    choose_action("Import")
    editor.wait_for_text(editor.text, "import lib/money.lna (cents)\n\nproc price")
    editor.go_to("cents 3")
    vim.lsp.buf.incoming_calls()
    editor.wait_for_text(function()
      return vim.inspect(vim.fn.getqflist())
    end, '"price"')
    vim.fn.setqflist({})
    vim.cmd("cclose")
  end)

  if editor.has("0.11") then
    test("completion imports a command", function()
      editor.write("lib/money.lna", MONEY)
      local server = editor.open("main.lna", { "true", "cen" })
      vim.lsp.completion.enable(true, server.id, 0)
      editor.complete_last_line()
      editor.wait_for_text(editor.text, "import lib/money.lna (cents)\n\ntrue\ncents")
    end)
  end
end

local SCRIPT = {
  "proc greet {name} {",
  "  # A brace in a comment is no brace: {",
  '  if [string $name == "{"] {',
  "    || [exists a] \\",
  "      [exists b] \\",
  "      false",
  "  } else {",
  "    idem [list (",
  '      "a [idem b] {"',
  "      \\{",
  "    )]",
  "  }",
  "}",
  "greet you",
}

return function(test)
  running_tests(test)
  reading_tests(test)
  project_tests(test)

  test("lines are indented as they are typed, as the formatter would", function()
    editor.open("main.lna", { "" })
    vim.cmd("setlocal formatoptions-=r formatoptions-=o")
    editor.type("i" .. table.concat(vim.tbl_map(vim.trim, SCRIPT), "<CR>") .. "<Esc>")
    editor.equal(editor.text(), table.concat(SCRIPT, "\n"))
    editor.equal(vim.fn.systemlist({ "logic-ls", "format", "-" }, SCRIPT), SCRIPT)
  end)

  test("indenting follows the file's own step, and leaves a string's lines alone", function()
    local lines = { "if true {", '\tidem """a {', "   b", '"""', "idem c", "}" }
    editor.open("main.lna", lines)
    vim.cmd("silent normal! gg=G")
    lines[5] = "\tidem c"
    editor.equal(editor.text(), table.concat(lines, "\n"))
  end)
end
