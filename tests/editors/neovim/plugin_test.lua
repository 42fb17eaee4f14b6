-- Starting, stopping and failing: the plugin's own work.
local editor = require("editor")
local logic_ls = require("logic_ls")

local FAULTY = { "! true extra" }

local function server_tests(test)
  test("files of one project share a server", function()
    local first = editor.open("a/one.lna", { "true" })
    editor.equal(first.config.root_dir, editor.project)
    editor.equal(editor.open("b/two.xa1", { "TRUE" }).id, first.id)
  end)

  test("setup() attaches a buffer that is already open, and calls on_attach", function()
    logic_ls.setup({ filetypes = {} })
    editor.edit("main.lna", FAULTY)
    local attached
    logic_ls.setup({
      on_attach = function(_, buffer)
        attached = buffer
      end,
    })
    editor.wait_for_diagnostic("arity")
    editor.equal(attached, vim.api.nvim_get_current_buf())
  end)

  test("another file type takes the diagnostics away", function()
    editor.open("main.lna", FAULTY)
    editor.wait_for_diagnostic("arity")
    vim.cmd("set filetype=text")
    editor.wait_until_fixed("arity")
    vim.cmd("set filetype=helena")
    editor.wait_for_diagnostic("arity")
  end)

  test("a buffer is followed through its first write, :saveas and :edit", function()
    local function check_edits_arrive()
      editor.wait_for_diagnostic("arity")
      vim.fn.setline(1, "true")
      editor.wait_until_fixed("arity")
      vim.fn.setline(1, FAULTY)
    end
    vim.cmd("enew | set filetype=helena")
    vim.fn.setline(1, FAULTY)
    for _, command in ipairs({ "write %s/a.lna", "saveas %s/b.lna", "edit! %s/b.lna" }) do
      vim.cmd("silent " .. command:format(vim.fn.fnameescape(editor.project)))
      check_edits_arrive()
    end
  end)

  test("a missing server says what to do, once", function()
    logic_ls.setup({ cmd = { "/missing/logic-ls" } })
    editor.edit("one.lna", FAULTY)
    editor.edit("two.lna", FAULTY)
    local shown = editor.wait_for_text(editor.notifications, "/missing/logic-ls was not found")
    editor.equal(select(2, shown:gsub("Put logic%-ls on PATH", "")), 1)
  end)

  test("a crashed server says what to do, and that works", function()
    local pid_file = editor.project .. "/pid"
    logic_ls.setup({ cmd = { "sh", "-c", 'echo $$ >"$0"; exec logic-ls --stdio', pid_file } })
    editor.open("main.lna", FAULTY)
    editor.wait_for_diagnostic("arity")
    vim.loop.kill(tonumber(editor.read("pid")), "sigkill")
    editor.wait_for_text(editor.notifications, "crashed (signal 9). Run :LogicLsRestart")
    editor.wait_until_fixed("arity")
    vim.cmd("LogicLsRestart")
    editor.wait_for_diagnostic("arity")
  end)

  test("a restart replaces the server, and is not taken for a crash", function()
    local old = editor.open("main.lna", FAULTY)
    editor.wait_for_diagnostic("arity")
    vim.cmd("LogicLsRestart")
    editor.wait_for("the old server to end", function()
      return not vim.lsp.get_client_by_id(old.id)
    end)
    editor.wait_for_client()
    editor.wait_until_equal(editor.rules, { "arity" })
    vim.fn.setline(1, "true")
    editor.wait_until_equal(editor.rules, {})
    editor.equal(editor.notifications():match("crashed"), nil)
  end)
end

return function(test)
  server_tests(test)

  test("setup() names a wrong option", function()
    local function refusal(options)
      return select(2, pcall(logic_ls.setup, options))
    end
    editor.equal(refusal({ cmd = "logic-ls" }), 'logic-ls: option "cmd" must be a table')
    assert(refusal({ command = {} }):find('unknown option "command"'))
  end)

  test(":LogicLsEval shows a value or an error", function()
    editor.edit("main.lna", { "set a false", '$a ? yes "é😀"', "! 1" })
    vim.cmd("1,2LogicLsEval")
    editor.wait_for_text(editor.notifications, "é😀")
    vim.cmd("3LogicLsEval")
    editor.wait_for_text(editor.notifications, 'error: invalid boolean "1"')
  end)

  test("the help file has its tags", function()
    editor.write("doc/logic-ls.txt", vim.fn.readfile("../../../editors/neovim/doc/logic-ls.txt"))
    vim.cmd("helptags " .. vim.fn.fnameescape(editor.project .. "/doc"))
    editor.wait_for_text(function()
      return editor.read("doc/tags")
    end, "logic-ls-setup\t")
  end)

  test("the configuration for vim.lsp.enable starts a server", function()
    local config = dofile(vim.api.nvim_get_runtime_file("lsp/logic_ls.lua", false)[1])
    logic_ls.setup({ filetypes = {} })
    editor.edit("main.lna", FAULTY)
    assert(vim.tbl_contains(config.filetypes, vim.bo.filetype))
    local id = (vim.lsp.start or vim.lsp.start_client)(config)
    vim.lsp.buf_attach_client(0, id)
    editor.wait_for_diagnostic("arity")
    require("logic_ls.compat").kill(id)
  end)
end
