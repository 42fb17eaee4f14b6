-- The server also sends the findings of files that are not open. Neovim keeps them in unloaded
-- buffers, and never takes them away by itself.
local compat = require("logic_ls.compat")

local M = {}

local METHOD = "textDocument/publishDiagnostics"

-- A loaded buffer shows only what is said of its own text, so none if it has another file type.
local function on_diagnostics(problem, result, context, ...)
  local buffer = #result.diagnostics > 0 and vim.uri_to_bufnr(result.uri)
  local is_loaded = buffer and vim.api.nvim_buf_is_loaded(buffer)
  if not is_loaded or vim.lsp.buf_is_attached(buffer, context.client_id) then
    return vim.lsp.handlers[METHOD](problem, result, context, ...)
  end
end

M.handlers = { [METHOD] = on_diagnostics }

--- Takes away what the servers of other roots said of the buffer's file while it was closed.
---@param client vim.lsp.Client
---@param buffer integer
function M.leave_to(client, buffer)
  for _, other in ipairs(compat.clients()) do
    if other.id ~= client.id and not vim.lsp.buf_is_attached(buffer, other.id) then
      vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(other.id), buffer)
    end
  end
end

--- As the `on_exit` of a client's configuration.
function M.on_exit(_, _, id)
  vim.schedule(function()
    local namespace = vim.lsp.diagnostic.get_namespace(id)
    for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
      vim.diagnostic.reset(namespace, buffer)
    end
  end)
end

return M
