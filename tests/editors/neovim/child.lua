-- Starts a second Neovim of this version with an init.lua of its own, and drives it.
local editor = require("editor")

local Child = {}
Child.__index = Child

local TESTS = vim.fn.getcwd()

--- Runs Lua in the child, where `editor` is editor.lua, and gives the result.
function Child:run(code, ...)
  return vim.rpcrequest(self.channel, "nvim_exec_lua", code, { ... })
end

function Child:edit(name)
  self:run("vim.cmd('silent edit ' .. ...)", name)
end

local function spawn(init, files)
  local home = editor.project .. "/home"
  editor.write("home/nvim/init.lua", init)
  -- Loaded before init.lua, so that it records the start-up's notifications and deprecations.
  local helpers = ("lua editor = dofile(%q)"):format(TESTS .. "/editor.lua")
  local command = { vim.v.progpath, "--embed", "--headless", "-n", "-i", "NONE", "--cmd", helpers }
  return vim.fn.jobstart(vim.list_extend(command, files), {
    rpc = true,
    cwd = editor.project,
    env = { XDG_CONFIG_HOME = home, XDG_DATA_HOME = home },
  })
end

--- Starts Neovim in the project with these lines as init.lua and these files as arguments, and
--- calls `body` with it. Fails if it showed a message or called something deprecated.
return function(init, files, body)
  local child = setmetatable({ channel = spawn(init, files) }, Child)
  local ok, problem = xpcall(function()
    editor.wait_for("the start-up", function()
      return child:run("return vim.v.vim_did_enter == 1")
    end)
    body(child)
    editor.equal(child:run("return editor.take_deprecations()"), {})
    editor.equal(child:run("return editor.notifications()"), "")
    local messages = child:run("return vim.fn.execute('messages')")
    editor.equal(vim.trim((messages:gsub("vim%.pack: [^\n]*Installing plugins[^\n]*", ""))), "")
  end, debug.traceback)
  vim.fn.jobstop(child.channel)
  vim.fn.jobwait({ child.channel }, editor.DEADLINE_MS)
  assert(ok, problem)
end
