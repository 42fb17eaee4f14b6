-- :checkhealth logic_ls. The faults that need a start-up of their own are in startup_test.lua.
local editor = require("editor")
local logic_ls = require("logic_ls")

local function assert_reports(...)
  local report = editor.health()
  for _, part in ipairs({ ... }) do
    assert(report:find(part, 1, true), ("no %q in:\n%s"):format(part, report))
  end
  return report
end

local function assert_healthy(...)
  local report = assert_reports(...)
  assert(not report:find("WARNING") and not report:find("ERROR"), report)
end

return function(test)
  test(":checkhealth reports the version and the project", function()
    editor.open("main.lna", { "true" })
    assert_healthy("OK logic-ls ", "OK File types are detected", "Running in " .. editor.project)
  end)

  test(":checkhealth names a missing server", function()
    logic_ls.setup({ cmd = { "/missing/logic-ls" } })
    assert_reports("ERROR The server /missing/logic-ls was not found")
  end)

  test(":checkhealth names a buffer that has no server", function()
    local client = editor.open("main.lna", { "true" })
    vim.lsp.buf_detach_client(0, client.id)
    assert_reports("WARNING No server is attached to", "main.lna", "Run :LogicLsRestart")
  end)

  test(":checkhealth names a buffer whose file type was missed, and its advice works", function()
    editor.open("main.lna", { "# comment" })
    vim.cmd("set filetype=conf")
    assert_reports("WARNING The file type", 'main.lna is "conf", not "helena"', ":filetype detect")
    vim.cmd("filetype detect")
    editor.wait_for_client()
    assert_healthy()
  end)

  test(":checkhealth does not warn of what the user chose", function()
    logic_ls.setup({ filetypes = { "muse" } })
    editor.edit("unserved.lna", { "true" })
    editor.edit("page.hml", { "<div>" })
    editor.edit("main.lna", { "# vim: filetype=tcl" })
    assert_healthy('main.lna is "tcl", not "helena"')
  end)
end
