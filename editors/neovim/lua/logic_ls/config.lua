-- The options of setup(), and their defaults.
local M = {}

function M.defaults()
  return {
    cmd = { "logic-ls", "--stdio" },
    filetypes = { "helena", "xarpite", "atomo", "hypermath", "muse" },
    -- The repository comes first: a rename must reach every file that imports the name.
    root_markers = { ".git", ".logic-ls.json" },
    settings = {
      inlayHints = true,
      parameterHints = true,
      indexWorkspace = true,
      checkWorkspace = true,
    },
  }
end

local TYPES = {
  cmd = "table",
  filetypes = "table",
  root_markers = "table",
  settings = "table",
  capabilities = "table",
  on_attach = "function",
}

M.options = M.defaults()

--- Raises an error that names the first wrong option, and then changes nothing.
function M.set(given)
  local options = M.defaults()
  for name, value in pairs(given) do
    if not TYPES[name] then
      error(("logic-ls: unknown option %q; see :help logic-ls-setup"):format(name), 0)
    elseif type(value) ~= TYPES[name] then
      error(("logic-ls: option %q must be a %s"):format(name, TYPES[name]), 0)
    end
    options[name] = name == "settings" and vim.tbl_extend("force", options.settings, value) or value
  end
  if type(options.cmd[1]) ~= "string" then
    error('logic-ls: option "cmd" must start with the name of a program', 0)
  end
  M.options = options
end

--- Says what to do if the program cannot be run; nil if it can.
---@param program? string By default, the one that setup() starts.
---@return string?
function M.program_problem(program)
  program = program or M.options.cmd[1]
  if vim.fn.executable(program) == 1 then
    return nil
  end
  local remedy = "Put logic-ls on PATH, or give its path as `cmd` to setup()."
  return ("The server %s was not found. %s"):format(program, remedy)
end

return M
