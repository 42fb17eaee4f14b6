-- The commands that run a buffer's code. The server does the work, and a new run stops the last.
local client = require("logic_ls.client")
local compat = require("logic_ls.compat")

local M = {}

local QUICK_RUN_MS = 1000 -- After this, the user is told how to stop it.

local current = nil -- The run whose answer is awaited.

local function show(outcome)
  local level = outcome.code == "error" and vim.log.levels.WARN or vim.log.levels.INFO
  local summary = table.concat(vim.list_extend({ outcome.summary }, outcome.notes), "\n")
  vim.notify((outcome.output or "") .. summary, level)
end

local function position(buffer, line, byte, encoding)
  local text = vim.api.nvim_buf_get_lines(buffer, line - 1, line, true)[1]:sub(1, byte)
  local units = #text
  if encoding ~= "utf-8" then
    local characters = select(2, text:gsub("[^\128-\191]", ""))
    local pairs_of_units = select(2, text:gsub("[\240-\247]", ""))
    units = characters + (encoding == "utf-32" and 0 or pairs_of_units)
  end
  return { line = line - 1, character = units }
end

-- The lines and byte offsets that a command means: its cursor, its lines or its Visual area.
local function area_of(command)
  if command.range == 0 then
    return { command.line1, 0, command.line1, 0 }
  end
  local from, to = vim.fn.getpos("'<"), vim.fn.getpos("'>")
  local last_line = vim.fn.getline(command.line2)
  local is_visual = command.range == 2 and from[2] == command.line1 and to[2] == command.line2
  if not is_visual or vim.fn.visualmode() ~= "v" then
    -- A single line means the sentences on it, however many lines they take.
    return { command.line1, 0, command.line2, command.line1 < command.line2 and #last_line or 0 }
  end
  local last_character = last_line:match("^.[\128-\191]*", math.min(to[3], #last_line + 1)) or ""
  local extra = vim.o.selection == "exclusive" and 0 or #last_character
  return { from[2], from[3] - 1, to[2], math.min(to[3] - 1 + extra, #last_line) }
end

--- Stops the code that is running, if any.
function M.cancel()
  local stop = current and current.stop
  current = nil
  if stop then
    stop()
  end
end

local function ask(run, server, buffer, name, area, on_outcome)
  local encoding = server.offset_encoding
  local argument = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, quiet = true }
  argument.range = {
    start = position(buffer, area[1], area[2], encoding),
    ["end"] = position(buffer, area[3], area[4], encoding),
  }
  local params = { command = name, arguments = { argument } }
  run.stop = compat.request(server, "workspace/executeCommand", params, function(problem, outcome)
    if current ~= run then
      return
    end
    current = nil
    if problem then
      vim.notify("logic-ls: " .. problem.message, vim.log.levels.WARN)
    else
      on_outcome(outcome)
    end
  end, buffer)
  vim.defer_fn(function()
    if current == run then
      vim.notify("logic-ls: still running; :LogicLsCancel stops it.")
    end
  end, QUICK_RUN_MS)
end

-- `without_server` gives a function that stops what it starts.
local function start(name, area, on_outcome, without_server)
  M.cancel()
  local run, buffer = {}, vim.api.nvim_get_current_buf()
  current = run
  client.with_server(buffer, function(server)
    if current ~= run or not vim.api.nvim_buf_is_loaded(buffer) then
      return
    elseif server then
      return ask(run, server, buffer, name, area, on_outcome)
    end
    vim.api.nvim_buf_call(buffer, function()
      run.stop = without_server()
    end)
  end)
end

local function alone(first, last)
  return function()
    return require("logic_ls.evaluate_alone").lines(first, last)
  end
end

--- Evaluates lines of the current buffer where they stand, and shows the result later.
---@param first integer
---@param last integer
function M.lines(first, last)
  M.range({ range = 1, line1 = first, line2 = last })
end

function M.range(command)
  start("logic-ls.evaluateRange", area_of(command), show, alone(command.line1, command.line2))
end

function M.file()
  start("logic-ls.evaluateFile", { 1, 0, 1, 0 }, show, alone(1, vim.fn.line("$")))
end

function M.comment(command)
  start("logic-ls.writeResult", area_of(command), function(outcome)
    if #outcome.notes > 0 then
      show(outcome)
    end
  end, function()
    vim.notify("logic-ls: this buffer has no server. Save it first.", vim.log.levels.WARN)
  end)
end

return M
