-- The server's features, as Neovim shows them. Every file has CRLF line ends, and an emoji before
-- the place that matters, where byte, UTF-16 and character columns all differ.
local editor = require("editor")

local function underlined(diagnostic)
  return vim.fn.getline(diagnostic.lnum + 1):sub(diagnostic.col + 1, diagnostic.end_col)
end

local function hover(at, shows)
  editor.go_to(at)
  editor.type("K")
  return editor.wait_for_text(editor.popup, shows)
end

-- The popup's highlight cannot be read back, so this asks the function that places it.
local function active_parameter()
  local util = vim.lsp.util
  local position = util.make_position_params(0, editor.wait_for_client().offset_encoding)
  local method = "textDocument/signatureHelp"
  local _, reply = next(vim.lsp.buf_request_sync(0, method, position, editor.DEADLINE_MS))
  local lines, range = util.convert_signature_help_to_markdown_lines(reply.result, "helena")
  local label = lines[2] -- After the code fence.
  if #range == 4 then -- Newer versions give lines as well as columns.
    return label:sub(range[2] + 1, range[4])
  end
  return label:sub(range[1] + 1, range[2])
end

local function helena_tests(test)
  test("an arity error underlines the surplus, and goes with an edit", function()
    editor.open("main.lna", { "# 😀", 'idem "é😀"; ! true extra' })
    local diagnostic = editor.wait_for_diagnostic("arity")
    editor.equal(diagnostic.message:match("^[^\n]*\""), 'wrong # args: should be "! arg"')
    editor.equal(underlined(diagnostic), "extra")
    editor.go_to(" extra")
    editor.type("D")
    editor.wait_until_fixed("arity")
  end)

  test("a hover shows the value", function()
    editor.open("main.lna", { "# 😀", 'idem "é😀"; && true false' })
    hover("&&", "=> false")
  end)

  test("a hover shows a script's text as it is written", function()
    local text = "*a* _b_ <b>c</b> &amp; ``` d"
    editor.open("main.lna", { ('let text """%s"""'):format(text), "idem $text" })
    hover("$text", text)
  end)

  test("completion inserts a name", function()
    editor.open("main.lna", { "set welcome 1", 'idem "é😀"; idem $wel' })
    editor.complete_last_line()
    editor.equal(vim.fn.getline(2), 'idem "é😀"; idem $welcome')
  end)

  test("a signature marks the active argument", function()
    editor.open("main.lna", { "proc both {left right} {}", 'idem "é😀"; both true false' })
    editor.go_to("alse")
    vim.lsp.buf.signature_help()
    editor.wait_for_text(editor.popup, "both left right")
    editor.equal(active_parameter(), "right")
  end)

  test("a quick fix corrects a spelling", function()
    editor.open("main.lna", { "# 😀", 'idem "é😀"; tru ? a b' })
    editor.wait_for_diagnostic("unknown-command")
    editor.go_to("tru")
    function vim.ui.select(actions, _, choose)
      choose(actions[1])
    end
    vim.lsp.buf.code_action()
    editor.wait_for_text(editor.text, 'idem "é😀"; true ? a b')
    editor.wait_until_fixed("unknown-command")
  end)

  test("a rename changes two files, and keeps their line ends", function()
    local function library(name)
      return { ('idem "é😀"; proc %s {a} {! $a}'):format(name), "export " .. name }
    end
    local function script(name)
      return { ("import lib/rules.lna (%s)"):format(name), ('idem "é😀"; %s true'):format(name) }
    end
    editor.write("lib/rules.lna", library("flip"))
    editor.open("main.lna", script("flip"))
    editor.go_to("flip true")
    vim.lsp.buf.rename("negate")
    editor.wait_for_text(editor.text, "negate true")
    vim.cmd("silent wall")
    editor.equal(editor.read("main.lna"), table.concat(script("negate"), "\r\n") .. "\r\n")
    editor.equal(editor.read("lib/rules.lna"), table.concat(library("negate"), "\r\n") .. "\r\n")
  end)

  if editor.has("0.10") then
    test("an inlay hint shows a constant condition", function()
      editor.open("main.lna", { "let ready false", "if [! $ready] {idem a}" })
      vim.lsp.inlay_hint.enable()
      editor.wait_for_text(function()
        return vim.inspect(vim.lsp.inlay_hint.get({ bufnr = 0 }))
      end, "true")
      vim.lsp.inlay_hint.enable(false)
    end)
  end
end

local function freshness_tests(test)
  local function library(parameters)
    return { ("proc flip {%s} {! $a}"):format(parameters), "export flip" }
  end

  -- Gives a function that waits until the importer has exactly these findings.
  local function open_importer()
    editor.write("flip.lna", library("a b"))
    editor.open("main.lna", { "import flip.lna (flip)", "flip true" })
    local importer = vim.api.nvim_get_current_buf()
    local function expect(rules)
      editor.wait_until_equal(function()
        return editor.rules(importer)
      end, rules)
    end
    expect({ "arity" })
    return expect
  end

  test("a finding follows an imported proc in another buffer", function()
    local expect = open_importer()
    editor.open("flip.lna", library("a b"))
    vim.fn.setline(1, library("a"))
    expect({})
    vim.fn.setline(1, library("a b"))
    expect({ "arity" })
  end)

  test("a finding follows an imported proc on disk", function()
    local expect = open_importer()
    editor.write("flip.lna", library("a"))
    expect({})
    editor.write("flip.lna", library("a b"))
    expect({ "arity" })
  end)

  test("a finding follows .logic-ls.json", function()
    local expect = open_importer()
    local path = editor.write(".logic-ls.json", { '{"ignore": ["arity"]}' })
    expect({})
    os.remove(path)
    expect({ "arity" })
  end)
end

return function(test)
  helena_tests(test)
  freshness_tests(test)
  for _, language in ipairs(vim.fn.json_decode(vim.fn.readfile("../languages.json"))) do
    test(language.id .. " has a hover value and a diagnostic", function()
      editor.open(language.file, language.lines)
      editor.equal(editor.wait_for_diagnostic(language.rule).lnum, 1)
      hover(language.hover.at, language.hover.shows)
    end)
  end
end
