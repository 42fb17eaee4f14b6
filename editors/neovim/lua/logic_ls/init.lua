-- The public interface. See :help logic-ls.
local client = require("logic_ls.client")
local config = require("logic_ls.config")
local filetypes = require("logic_ls.filetypes")

local M = {}

M.restart = client.restart

local function create_commands()
  local create = vim.api.nvim_create_user_command
  local evaluate = require("logic_ls.evaluate")
  create("LogicLsRestart", M.restart, { desc = "Restart logic-ls" })
  create("LogicLsEval", evaluate.range, { range = true, desc = "Evaluate code where it stands" })
  create("LogicLsComment", evaluate.comment, { range = true, desc = "Comment with the result" })
  create("LogicLsRun", evaluate.file, { desc = "Run the buffer" })
  create("LogicLsCancel", evaluate.cancel, { desc = "Stop the code that is running" })
  create("LogicLsMove", function(command)
    require("logic_ls.move").move(command.args)
  end, { nargs = 1, complete = "file", desc = "Move the file, and update the imports" })
end

local function follow_buffers()
  local group = vim.api.nvim_create_augroup("logic_ls", { clear = true })
  local function on(events, action)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      callback = function(event)
        action(event.buf)
      end,
    })
  end
  -- The server knows a document by its name, which :saveas changes and a first :write gives.
  on("BufFilePre", client.detach)
  on({ "BufFilePost", "BufWritePost" }, client.follow)
  -- Later, since a file type may be only a first guess, or be overruled by a modeline.
  on("FileType", vim.schedule_wrap(client.follow))
  if vim.lsp.enable then
    on("LspAttach", vim.schedule_wrap(client.stop_duplicates))
  end
end

--- Starts the server for open and future buffers of its languages. May be called again.
function M.setup(options)
  config.set(options or {})
  filetypes.enable()
  create_commands()
  follow_buffers()
  M.restart()
end

return M
