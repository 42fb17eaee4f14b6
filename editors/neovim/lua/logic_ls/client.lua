-- Runs one server for each project root, and attaches buffers to it.
local compat = require("logic_ls.compat")
local config = require("logic_ls.config")
local problems = require("logic_ls.problems")

local M = {}

local NO_ROOT = ""

-- Client ids by root. A server that ends while it is listed here has crashed.
local running = {}
-- The file type with which each buffer was attached.
local attached_as = {}
local has_reported_problem = false

local function report(message)
  vim.schedule(function()
    vim.notify("logic-ls: " .. message, vim.log.levels.ERROR)
  end)
end

local function find_upward(folder, marker)
  if vim.fn.getftype(folder .. "/" .. marker) ~= "" then
    return folder
  end
  local parent = vim.fn.fnamemodify(folder, ":h")
  return parent ~= folder and find_upward(parent, marker) or nil
end

-- The server indexes its root, so that is never the whole home folder or the whole disk.
local function is_project(folder)
  return folder ~= nil
    and folder ~= vim.fn.expand("~")
    and folder ~= vim.fn.fnamemodify(folder, ":h")
end

local function find_root(buffer)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":p:h")
  for _, marker in ipairs(config.options.root_markers) do
    local root = find_upward(folder, marker)
    if is_project(root) then
      return root
    end
  end
  return is_project(folder) and folder or NO_ROOT
end

-- Neovim does this by itself from 0.10 on.
local function set_buffer_defaults(buffer)
  local defaults = { omnifunc = "v:lua.vim.lsp.omnifunc", tagfunc = "v:lua.vim.lsp.tagfunc" }
  for name, value in pairs(defaults) do
    if vim.bo[buffer][name] == "" then
      vim.bo[buffer][name] = value
    end
  end
  vim.api.nvim_buf_call(buffer, function()
    if vim.fn.maparg("K", "n") == "" then
      vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buffer, desc = "Hover" })
    end
  end)
end

local function on_attach(client, buffer)
  problems.leave_to(client, buffer)
  if vim.fn.has("nvim-0.10") == 0 then
    set_buffer_defaults(buffer)
  end
  if config.options.on_attach then
    config.options.on_attach(client, buffer)
  end
end

local function on_exit(root, id, status, signal)
  if running[root] ~= id then
    return
  end
  running[root] = nil
  if status ~= 0 or signal ~= 0 then
    local cause = signal ~= 0 and "signal " .. signal or "exit status " .. status
    local remedy = "Run :LogicLsRestart; :checkhealth logic_ls shows where its log is."
    report(("The server crashed (%s). %s"):format(cause, remedy))
  end
end

local function start(root, buffer)
  local options = config.options
  local client_config = {
    name = compat.SERVER_NAME,
    cmd = options.cmd,
    root_dir = root ~= NO_ROOT and root or nil,
    capabilities = compat.capabilities(options.capabilities),
    init_options = options.settings,
    settings = { ["logic-ls"] = options.settings },
    on_attach = on_attach,
    handlers = problems.handlers,
    on_exit = function(status, signal, id)
      problems.on_exit(status, signal, id)
      on_exit(root, id, status, signal)
    end,
  }
  return compat.start(client_config, buffer)
end

--- Whether a buffer is a file of one of these types, and so should have a server.
---@param buffer integer
---@param filetypes string[]
---@return boolean
function M.is_served(buffer, filetypes)
  local name = vim.api.nvim_buf_get_name(buffer)
  return vim.tbl_contains(filetypes, vim.bo[buffer].filetype)
    and vim.bo[buffer].buftype == ""
    and name ~= ""
    and not name:find("^%a[%w+.-]*://")
end

local function can_start()
  local problem = config.program_problem()
  if problem and not has_reported_problem then
    has_reported_problem = true
    report(problem)
  end
  return not problem
end

local function attach(buffer)
  local root = find_root(buffer)
  running[root] = running[root] or (can_start() and start(root, buffer) or nil)
  if running[root] then
    vim.lsp.buf_attach_client(buffer, running[root])
    attached_as[buffer] = vim.bo[buffer].filetype
  end
end

function M.detach(buffer)
  for _, id in pairs(running) do
    if vim.lsp.buf_is_attached(buffer, id) then
      vim.lsp.buf_detach_client(buffer, id)
    end
  end
  attached_as[buffer] = nil
end

--- Attaches or detaches a buffer. The server learns a document's language only when it is opened.
function M.follow(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    return
  end
  if attached_as[buffer] and attached_as[buffer] ~= vim.bo[buffer].filetype then
    M.detach(buffer)
  end
  if M.is_served(buffer, config.options.filetypes) then
    attach(buffer)
  end
end

--- Calls `use` with the buffer's server once that is ready, or with nil if it has none.
---@param buffer integer
---@param use fun(client: vim.lsp.Client?)
function M.with_server(buffer, use)
  M.follow(buffer)
  local id = attached_as[buffer] and running[find_root(buffer)]
  local function look()
    local client = id and vim.lsp.get_client_by_id(id)
    if client and client.initialized then
      use(client)
    elseif id and vim.tbl_contains(vim.tbl_values(running), id) then
      vim.defer_fn(look, 20)
    else
      use(nil)
    end
  end
  look()
end

--- Stops each server that `vim.lsp.enable` started for buffers that all have one of ours, since
--- every finding would show twice.
function M.stop_duplicates()
  for _, client in ipairs(compat.clients()) do
    local is_needed = vim.tbl_contains(vim.tbl_values(running), client.id)
    for buffer in pairs(client.attached_buffers) do
      is_needed = is_needed or not attached_as[buffer]
    end
    if not is_needed and next(client.attached_buffers) then
      compat.kill(client.id)
    end
  end
end

--- Stops every server, and starts those that the loaded buffers need.
function M.restart()
  local stopped = vim.tbl_values(running)
  running, attached_as, has_reported_problem = {}, {}, false
  for _, id in ipairs(stopped) do
    compat.kill(id)
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    M.follow(buffer)
  end
end

return M
