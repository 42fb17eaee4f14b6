-- Runs the tests. A Lua error does not fail Neovim, so the exit status is set here.
local editor = require("editor")

local passed, failed = 0, 0
io.stdout:setvbuf("line")

local function test(name, body)
  if not name:find(vim.env.ONLY or "", 1, true) then
    return
  end
  editor.reset()
  local ok, problem = xpcall(function()
    body()
    editor.equal(editor.take_deprecations(), {})
  end, debug.traceback)
  if ok then
    passed = passed + 1
    io.stdout:write("ok - ", name, "\n")
  else
    failed = failed + 1
    io.stdout:write("not ok - ", name, "\n", problem, "\n", editor.notifications(), "\n")
  end
end

for _, suite in ipairs({ "filetypes", "features", "working", "plugin", "health", "startup" }) do
  require(suite .. "_test")(test)
end
local version = vim.fn.execute("version"):match("NVIM v(%S+)")
io.stdout:write(("neovim %s: %d passed, %d failed\n"):format(version, passed, failed))
-- A filter may match only tests that need a newer version.
vim.cmd(failed == 0 and (passed > 0 or vim.env.ONLY) and "qall!" or "cquit")
