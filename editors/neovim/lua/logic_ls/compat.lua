-- What Neovim spells differently from one version to the next. A newer version warns of the
-- older spelling.
local M = {}

M.SERVER_NAME = "logic_ls"

--- Our running servers, however they were started.
---@return vim.lsp.Client[]
function M.clients()
  local get_clients = vim.lsp.get_clients or vim.lsp.get_active_clients
  return vim.tbl_filter(function(client)
    return client.name == M.SERVER_NAME
  end, get_clients())
end

--- Adds to a user's client capabilities those that make the server push its findings. Neovim 0.12
--- would pull them, and can keep a stopped server's beside those of its successor.
---@param given? lsp.ClientCapabilities
---@return lsp.ClientCapabilities?
function M.capabilities(given)
  if vim.fn.has("nvim-0.12") == 0 then
    return given
  end
  local pushed = { workspace = { diagnostics = { refreshSupport = false } } }
  return vim.tbl_deep_extend("force", given or {}, pushed)
end

--- Starts a new server, even if one with this configuration is running.
---@param client_config vim.lsp.ClientConfig
---@param buffer integer The buffer that needs it.
---@return integer? id
function M.start(client_config, buffer)
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.lsp.start_client(client_config)
  end
  return vim.lsp.start(client_config, {
    bufnr = buffer,
    reuse_client = function()
      return false
    end,
  })
end

--- Ends a server without waiting for its consent, since it may hang. It has nothing to save.
---@param id integer
function M.kill(id)
  local client = vim.lsp.get_client_by_id(id)
  if not client then
    return
  elseif vim.fn.has("nvim-0.11") == 0 then
    return client.stop(true)
  end
  if not client.initialized then
    -- Its reply to `initialize` may still arrive, and Neovim would then set these buffers up.
    for buffer in pairs(client.attached_buffers) do
      vim.lsp.buf_detach_client(buffer, id)
    end
  end
  client:stop(true)
end

--- Sends a request, and gives a function that cancels it.
---@param client vim.lsp.Client
---@param method string
---@param params table
---@param handler lsp.Handler
---@param buffer integer Its pending edits are sent first.
---@return fun()
function M.request(client, method, params, handler, buffer)
  local function call(name, ...)
    if vim.fn.has("nvim-0.11") == 0 then
      return client[name](...)
    end
    return client[name](client, ...)
  end
  local _, id = call("request", method, params, handler, buffer)
  return function()
    return id and call("cancel_request", id)
  end
end

--- The configuration that `vim.lsp.enable` uses, if it was called for our server.
---@return vim.lsp.Config?
function M.enabled_config()
  local is_enabled = vim.lsp.is_enabled and vim.lsp.is_enabled(M.SERVER_NAME)
  return is_enabled and vim.lsp.config[M.SERVER_NAME] or nil
end

return M
