-- Drives Neovim as a user would, and waits on conditions, never on the clock.
local M = {}

M.DEADLINE_MS = tonumber(vim.env.DEADLINE_MS) or 60000

vim.o.shortmess = "aFWcs"
vim.o.showmode = false
vim.o.modeline = true -- It is off for root.

local notifications = {}
local deprecations = {}
local project_count = 0

function vim.notify(message)
  table.insert(notifications, message)
end

function M.notifications()
  return table.concat(notifications, "\n")
end

-- Neovim shows only some deprecations, so all are recorded.
function vim.deprecate(name)
  table.insert(deprecations, debug.traceback(name .. " is deprecated", 2))
end

--- Gives the deprecated calls since it was last asked.
function M.take_deprecations()
  local taken = deprecations
  deprecations = {}
  return taken
end

function M.has(version)
  return vim.fn.has("nvim-" .. version) == 1
end

function M.equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

--- Gives the first true result of `probe`.
function M.wait_for(what, probe)
  local result
  vim.wait(M.DEADLINE_MS, function()
    result = probe()
    return result and true or false
  end, 10)
  return result or error("timed out waiting for " .. what, 2)
end

--- Waits until the text that `read` gives holds `part`, and gives that text.
function M.wait_for_text(read, part)
  local text
  local ok = pcall(M.wait_for, part, function()
    text = read()
    return text:find(part, 1, true)
  end)
  return ok and text or error(("%q never appeared in %q"):format(part, text), 2)
end

function M.clients()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()
end

--- Closes everything, and starts over in an empty project.
function M.reset()
  -- Neovim 0.7 clears a detached buffer's diagnostics later, and fails if it is gone by then.
  local has_settled = false
  vim.schedule(function()
    has_settled = true
  end)
  M.wait_for("scheduled work", function()
    return has_settled
  end)
  vim.cmd("silent! %bwipeout!")
  require("logic_ls").setup()
  M.wait_for("the servers to stop", function()
    return #M.clients() == 0
  end)
  notifications = {}
  project_count = project_count + 1
  M.project = ("%s/project é %d"):format(vim.env.SCRATCH, project_count)
  vim.fn.mkdir(M.project .. "/.git", "p")
end

--- Writes a file of the project, with CRLF line ends.
function M.write(name, lines)
  local path = M.project .. "/" .. name
  vim.fn.mkdir(vim.fn.fnamemodify(path, ":h"), "p")
  local file = assert(io.open(path, "wb"))
  file:write(table.concat(lines, "\r\n"), "\r\n")
  file:close()
  return path
end

function M.read(name)
  local file = assert(io.open(M.project .. "/" .. name, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

function M.edit(name, lines)
  vim.cmd("silent edit " .. vim.fn.fnameescape(M.write(name, lines)))
end

function M.wait_for_client()
  return M.wait_for("the server", function()
    for _, client in pairs(M.clients()) do
      if not client:is_stopped() and vim.lsp.buf_is_attached(0, client.id) then
        return client
      end
    end
  end)
end

--- Edits a new file, and gives the client once it is attached.
function M.open(name, lines)
  M.edit(name, lines)
  return M.wait_for_client()
end

function M.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

--- Puts the cursor on the first occurrence of `part`.
function M.go_to(part)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V\\C" .. vim.fn.escape(part, "\\"), "cW") > 0, "no " .. part)
end

function M.type(keys, feedkeys_flags)
  local codes = vim.api.nvim_replace_termcodes(keys, true, false, true)
  vim.api.nvim_feedkeys(codes, "mtx" .. (feedkeys_flags or ""), false)
end

--- Asks for completion at the end of the buffer, and takes the first item of the menu.
function M.complete_last_line()
  -- The menu arrives later, so Neovim is left in Insert mode, and a timer presses the next keys.
  local deadline = vim.loop.now() + M.DEADLINE_MS
  vim.fn.timer_start(10, function(timer)
    if vim.fn.pumvisible() == 1 or vim.loop.now() > deadline then
      vim.fn.timer_stop(timer)
      vim.api.nvim_input("<C-y><Esc>")
    end
  end, { ["repeat"] = -1 })
  vim.o.completeopt = "menuone"
  M.type("GA<C-x><C-o>", "!")
end

function M.popup()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      local buffer = vim.api.nvim_win_get_buf(window)
      return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
    end
  end
  return ""
end

--- Gives the report of :checkhealth, with one spelling for each level on all versions.
function M.health()
  vim.cmd("silent checkhealth logic_ls")
  local report = M.text():gsub("(%u%u+):", "%1")
  vim.cmd("bwipeout")
  return report
end

--- Gives the rule of each diagnostic of a buffer, so that a doubled one shows.
function M.rules(buffer)
  return vim.tbl_map(function(diagnostic)
    return diagnostic.code
  end, vim.diagnostic.get(buffer or 0))
end

--- Waits until `read` gives `expected`.
function M.wait_until_equal(read, expected)
  local actual
  vim.wait(M.DEADLINE_MS, function()
    actual = read()
    return vim.deep_equal(actual, expected)
  end, 10)
  M.equal(actual, expected)
end

function M.diagnostic(rule)
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    if diagnostic.code == rule then
      return diagnostic
    end
  end
end

function M.wait_for_diagnostic(rule)
  return M.wait_for(rule, function()
    return M.diagnostic(rule)
  end)
end

function M.wait_until_fixed(rule)
  M.wait_for(rule .. " to go", function()
    return not M.diagnostic(rule)
  end)
end

return M
