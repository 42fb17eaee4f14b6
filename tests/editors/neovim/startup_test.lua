-- Real start-ups, each with its own init.lua: the set-up must work in any order.
local editor = require("editor")
local with_child = require("child")

local PLUGIN = vim.fn.fnamemodify("../../../editors/neovim", ":p:h")

local ADD = ("vim.opt.runtimepath:append(%q)"):format(PLUGIN)
local SETUP = 'require("logic_ls").setup()'
local ENABLE = 'vim.lsp.enable("logic_ls")'
local SYNTAX_ON = 'vim.cmd("syntax on")'
-- What lazy.nvim does first: it resets 'runtimepath', takes over plugin/ and turns detection on.
local MANAGER = [[
  vim.opt.runtimepath = { vim.fn.stdpath("config"), vim.env.VIMRUNTIME }
  vim.o.loadplugins = false
  vim.cmd("source $VIMRUNTIME/filetype.lua")
  vim.cmd("filetype on")
]]

local function on(event, ...)
  local template = "vim.api.nvim_create_autocmd(%q, { once = true, callback = function() %s end })"
  return template:format(event, table.concat({ ... }, " "))
end

-- A name, the lines of init.lua, and the first version that can run them.
local SET_UPS = {
  { "plain", { ADD, SETUP } },
  { "after syntax on", { SYNTAX_ON, ADD, SETUP } },
  { "after filetype plugin on", { 'vim.cmd("filetype plugin on")', ADD, SETUP } },
  { "before syntax on", { ADD, SETUP, SYNTAX_ON } },
  { "while detection is off", { 'vim.cmd("filetype off")', ADD, SETUP, 'vim.cmd("filetype on")' } },
  { "twice", { SYNTAX_ON, ADD, SETUP, SETUP } },
  { "after a plugin manager", { MANAGER, ADD, SETUP } },
  { "before a plugin manager", { ADD, SETUP, MANAGER } },
  { "between syntax on and a plugin manager", { SYNTAX_ON, ADD, SETUP, MANAGER } },
  { "before a file is read", { on("BufReadPre", ADD, SETUP) } },
  { "after a file is read", { MANAGER, on("BufReadPost", ADD, SETUP) } },
  { "while a file type is set", { on("FileType", ADD, SETUP) } },
  { "twice once files are open", { on("VimEnter", ADD, SETUP, SETUP) } },
  { "by vim.lsp.enable", { ADD, ENABLE }, "0.11" },
  { "by vim.lsp.enable after syntax on", { SYNTAX_ON, ADD, ENABLE }, "0.11" },
  { "by vim.lsp.enable after a plugin manager", { MANAGER, ADD, ENABLE }, "0.11" },
  { "by vim.lsp.enable once files are open", { on("VimEnter", ADD, ENABLE) }, "0.11" },
  { "by vim.lsp.enable and then setup()", { ADD, ENABLE, SETUP }, "0.11" },
  { "by setup() and then vim.lsp.enable", { ADD, SETUP, ENABLE }, "0.11" },
}

-- Neovim by itself takes the first two for "conf", and gives the last no file type.
local SCRIPTS = {
  ["comment.lna"] = { "# comment", "! true extra" },
  ["deploy"] = { "#!/usr/bin/env helena", "! true extra" },
  ["plain.lna"] = { "! true extra" },
}

local function write_scripts()
  for name, lines in pairs(SCRIPTS) do
    editor.write(name, lines)
  end
  editor.write("page.hml", { "<div>" })
  editor.write("notes.muse", { "#title Notes" })
end

local STATE = [[
  local servers = vim.tbl_filter(function(client)
    return vim.lsp.buf_is_attached(0, client.id)
  end, editor.clients())
  return {
    filetype = vim.bo.filetype,
    syntax = vim.b.current_syntax,
    comments = vim.bo.comments,
    iskeyword = vim.bo.iskeyword,
    servers = #servers,
    rules = editor.rules(),
  }
]]

local function assert_served(child)
  editor.wait_until_equal(function()
    return child:run(STATE)
  end, {
    filetype = "helena",
    syntax = "helena",
    comments = ":#",
    iskeyword = "@,48-57,_,192-255,-",
    servers = 1,
    rules = { "arity" },
  })
end

local function assert_filetype(child, name, filetype)
  child:edit(name)
  editor.equal({ name, child:run("return vim.bo.filetype") }, { name, filetype })
end

-- Checks the file that Neovim was started with, then reads it again and opens others.
local function assert_works(child)
  assert_served(child)
  for _, name in ipairs({ "comment.lna", "deploy", "plain.lna" }) do
    child:edit(name)
    assert_served(child)
  end
  assert_filetype(child, "page.hml", "")
  assert_filetype(child, "notes.muse", "conf")
  local report = child:run("return editor.health()")
  assert(report:find("OK Enabled"), report)
  assert(not report:find("WARNING") and not report:find("ERROR"), report)
end

-- Commits the working tree's plugin to a new repository, laid out as ours is, and gives its URL.
local function publish_plugin()
  local repository = vim.env.SCRATCH .. "/published/logic-ls"
  local function run(...)
    local output = vim.fn.system({ ... })
    assert(vim.v.shell_error == 0, output)
  end
  vim.fn.mkdir(repository .. "/editors", "p")
  run("cp", "-R", PLUGIN, repository .. "/editors")
  run("git", "-C", repository, "init")
  run("git", "-C", repository, "add", ".")
  run("git", "-C", repository, "-c", "user.name=t", "-c", "user.email=t", "commit", "-m", "Plugin")
  return "file://" .. repository
end

local function order_tests(test)
  for _, set_up in ipairs(SET_UPS) do
    if editor.has(set_up[3] or "0.7") then
      test("start-up: " .. set_up[1], function()
        write_scripts()
        with_child(set_up[2], { "comment.lna" }, assert_works)
      end)
    end
  end

  test("start-up: setup() reaches hidden buffers, and one that has its file type", function()
    write_scripts()
    editor.write("typed", { "# vim: filetype=helena", "! true extra" })
    local names = { "comment.lna", "deploy", "plain.lna", "typed" }
    with_child({}, {}, function(child)
      for _, name in ipairs(names) do
        child:edit(name)
      end
      child:run(ADD .. SETUP)
      for _, name in ipairs(vim.fn.reverse(names)) do
        child:run("vim.cmd('silent buffer ' .. ...)", name)
        assert_served(child)
      end
    end)
  end)

  test("start-up: setup() just before a foreign file is read leaves it alone", function()
    write_scripts()
    with_child({ on("BufReadPre", ADD, SETUP) }, { "-o", "page.hml", "plain.lna" }, function(child)
      child:run('vim.cmd("wincmd w")')
      assert_served(child)
      editor.equal(child:run('return vim.bo[vim.fn.bufadd("page.hml")].filetype'), "")
    end)
  end)

  if editor.has("0.12") then
    test("start-up: installed by vim.pack, and then again", function()
      write_scripts()
      local url = publish_plugin()
      local init = {
        SYNTAX_ON,
        ('vim.pack.add({ { src = %q, name = "logic-ls" } }, { confirm = false })'):format(url),
        'local checkout = vim.pack.get({ "logic-ls" }, { info = false })[1].path',
        'vim.opt.runtimepath:append(checkout .. "/editors/neovim")',
        SETUP,
      }
      with_child(init, { "comment.lna" }, assert_works)
      with_child(init, { "plain.lna" }, assert_works)
    end)
  end
end

local function choice_tests(test)
  local autocommand = 'vim.cmd("autocmd BufRead by-autocmd.lna setfiletype tcl")'
  local rule = 'vim.filetype.add({ filename = { ["tcl.lna"] = "tcl", ["conf.lna"] = "conf" } })'
  local orders = {
    first = { ADD, SETUP, autocommand, rule },
    ["after syntax on"] = { SYNTAX_ON, autocommand, rule, ADD, SETUP },
    last = { autocommand, rule, on("VimEnter", ADD, SETUP) },
  }
  for order, init in pairs(orders) do
    test("start-up: the user's file types hold when setup() comes " .. order, function()
      local chosen = { ["by-autocmd.lna"] = "tcl", ["by-modeline.lna"] = "conf" }
      if editor.has("0.8") then
        chosen["tcl.lna"], chosen["conf.lna"] = "tcl", "conf"
      end
      for name in pairs(chosen) do
        editor.write(name, { name == "by-modeline.lna" and "# vim: filetype=conf" or "# comment" })
      end
      with_child(init, { "-o", unpack(vim.tbl_keys(chosen)) }, function(child)
        for name, filetype in pairs(chosen) do
          local at_start = child:run("return vim.bo[vim.fn.bufadd(...)].filetype", name)
          editor.equal({ name, at_start }, { name, filetype })
          assert_filetype(child, name, filetype)
        end
      end)
    end)
  end

  test("start-up: a second setup() keeps a file type that was set by hand", function()
    write_scripts()
    with_child({ ADD, SETUP }, {}, function(child)
      child:run('vim.cmd("silent edit comment.lna | set filetype=conf")' .. SETUP)
      editor.equal(child:run("return vim.bo.filetype"), "conf")
    end)
  end)
end

local function health_tests(test)
  local function assert_reports(init, ...)
    local parts = { ... }
    write_scripts()
    with_child(init, { "comment.lna" }, function(child)
      local report = child:run("return editor.health()")
      for _, part in ipairs(parts) do
        assert(report:find(part, 1, true), ("no %q in:\n%s"):format(part, report))
      end
    end)
  end

  test("start-up: :checkhealth notices that detection is off", function()
    local init = { 'vim.cmd("filetype off | syntax off")', ADD, SETUP }
    assert_reports(init, "ERROR File types are not detected", ":filetype plugin on")
  end)

  test("start-up: :checkhealth notices that nothing of the plugin was loaded", function()
    assert_reports({ MANAGER, ADD }, "WARNING Not enabled", "ERROR File types are not", ".setup()")
  end)

  if editor.has("0.11") then
    test("start-up: :checkhealth checks the command given to vim.lsp.config", function()
      local init = { ADD, 'vim.lsp.config("logic_ls", { cmd = { "/missing" } })', ENABLE }
      assert_reports(init, "ERROR The server /missing", "WARNING No server is attached to comment")
    end)
  end
end

return function(test)
  order_tests(test)
  choice_tests(test)
  health_tests(test)
end
