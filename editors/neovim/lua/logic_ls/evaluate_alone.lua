-- Runs lines with `logic-ls eval`, for a buffer that has no server, such as one with no name.
local config = require("logic_ls.config")

local M = {}

local function describe(outcome)
  if outcome.code == "error" then
    return "error: " .. outcome.message
  elseif outcome.code ~= "ok" then
    return vim.trim(outcome.code .. " " .. (outcome.value or ""))
  end
  return (outcome.value or "") ~= "" and "=> " .. outcome.value or "No value to show."
end

local function show(answer, complaint)
  local is_json, outcome = pcall(vim.json.decode, answer)
  if not is_json then
    vim.notify("logic-ls gave no result: " .. vim.trim(complaint), vim.log.levels.ERROR)
    return
  end
  local level = outcome.code == "error" and vim.log.levels.WARN or vim.log.levels.INFO
  vim.notify((outcome.output or "") .. describe(outcome), level)
end

--- Evaluates lines of the current buffer as a script of their own, and shows the result later.
---@return fun()? cancel
function M.lines(first, last)
  local problem = config.program_problem()
  if problem then
    vim.notify("logic-ls: " .. problem, vim.log.levels.ERROR)
    return
  end
  local program = vim.fn.fnamemodify(vim.fn.exepath(config.options.cmd[1]), ":p")
  local folder = vim.fn.expand("%:p:h")
  local command = { program, "eval", "--format", "json", "--language", vim.bo.filetype, "-" }
  local job = { stdout_buffered = true, stderr_buffered = true }
  local answer, complaint = "", ""
  local is_cancelled = false
  job.cwd = vim.fn.isdirectory(folder) == 1 and folder or nil
  function job.on_stdout(_, lines)
    answer = lines[1]
  end
  function job.on_stderr(_, lines)
    complaint = table.concat(lines, "\n")
  end
  function job.on_exit()
    if not is_cancelled then
      show(answer, complaint)
    end
  end
  local channel = vim.fn.jobstart(command, job)
  vim.fn.chansend(channel, vim.api.nvim_buf_get_lines(0, first - 1, last, true))
  vim.fn.chanclose(channel, "stdin")
  return function()
    is_cancelled = true
    vim.fn.jobstop(channel)
  end
end

return M
