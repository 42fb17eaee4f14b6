-- :checkhealth logic_ls
local client = require("logic_ls.client")
local compat = require("logic_ls.compat")
local config = require("logic_ls.config")
local filetypes = require("logic_ls.filetypes")

local M = {}

local CALL_SETUP = 'Call require("logic_ls").setup() in your configuration.'

-- The module moved in 0.8, and its functions lost their prefix in 0.10.
---@param kind "start"|"ok"|"info"|"warn"|"error"
local function report(kind, ...)
  local health = vim.health or require("health")
  local write = health[kind] or health["report_" .. kind]
  write(...)
end

---@return boolean
local function was_set_up()
  return vim.fn.exists(":LogicLsRestart") == 2
end

---@param name string
local function check_program(name)
  local problem = config.program_problem(name)
  if problem then
    return report("error", problem)
  end
  local program = vim.fn.exepath(name)
  local version = vim.trim(vim.fn.system({ program, "--version" }))
  if vim.v.shell_error == 0 then
    report("ok", ("%s (%s)"):format(version, program))
  else
    report("error", ("`%s --version` failed: %s"):format(program, version), { "Install it again." })
  end
end

local function check_setup()
  if was_set_up() or compat.enabled_config() then
    report("ok", "Enabled")
  else
    report("warn", "Not enabled", { CALL_SETUP })
  end
end

local function check_detection()
  if filetypes.are_detected() then
    report("ok", "File types are detected")
  else
    local advice = filetypes.is_detection_on() and CALL_SETUP
      or "Remove `filetype off` from your configuration, or run :filetype plugin on."
    report("error", "File types are not detected, so no server starts", { advice })
  end
end

---@param buffer integer
---@return boolean
local function has_server(buffer)
  for _, server in pairs(compat.clients()) do
    if vim.lsp.buf_is_attached(buffer, server.id) then
      return true
    end
  end
  return false
end

---@param buffer integer
---@param served string[] The file types that should have a server.
local function check_buffer(buffer, served)
  local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":~:.")
  local actual, expected = vim.bo[buffer].filetype, filetypes.expected(buffer)
  if client.is_served(buffer, served) then
    if not has_server(buffer) then
      local retry = was_set_up() and "Run :LogicLsRestart." or "Run :edit in that buffer."
      report("warn", "No server is attached to " .. name, { retry, "If that fails, read the log." })
    end
  elseif expected and expected ~= actual then
    local problem = ("The file type of %s is %q, not %q"):format(name, actual, expected)
    if filetypes.is_unrecognised(buffer) then
      report("warn", problem, { "Run :filetype detect in that buffer." })
    else
      report("info", problem) -- Probably the user's choice.
    end
  end
end

function M.check()
  local options = not was_set_up() and compat.enabled_config() or config.options
  report("start", "logic-ls")
  if type(options.cmd) == "table" then -- vim.lsp.config also takes a function.
    check_program(options.cmd[1])
  end
  check_setup()
  check_detection()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      check_buffer(buffer, options.filetypes)
    end
  end
  for _, server in pairs(compat.clients()) do
    report("info", "Running in " .. (server.config.root_dir or "no project"))
  end
  report("info", "Log: " .. require("vim.lsp.log").get_filename())
end

return M
