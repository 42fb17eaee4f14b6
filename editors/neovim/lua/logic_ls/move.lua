-- :LogicLsMove. Neovim has no command that tells a server of a move, though file explorers do.
local client = require("logic_ls.client")
local compat = require("logic_ls.compat")

local M = {}

local function refuse(reason)
  vim.notify("logic-ls: " .. reason, vim.log.levels.ERROR)
end

local function why_not(from, to)
  if vim.fn.filereadable(from) == 0 then
    return "This buffer has no file yet."
  elseif vim.fn.getftype(to) ~= "" then
    return to .. " exists already."
  end
end

-- The buffer keeps its text and its history.
local function move_file(buffer, from, to)
  local reason = why_not(from, to)
  pcall(vim.fn.mkdir, vim.fn.fnamemodify(to, ":h"), "p")
  if reason or vim.fn.rename(from, to) ~= 0 then
    refuse(reason or ("%s could not be moved to %s."):format(from, to))
    return false
  end
  vim.api.nvim_buf_call(buffer, function()
    vim.cmd("silent keepalt file " .. vim.fn.fnameescape(to))
  end)
  return true
end

-- A file that had unsaved changes is left for the user to save.
local function update_imports(edit, encoding, moved, from_uri)
  local changes = edit.changes or {}
  for _, change in ipairs(edit.documentChanges or {}) do
    changes[change.textDocument.uri] = change.edits
  end
  for uri, edits in pairs(changes) do
    local buffer = uri == from_uri and moved or vim.uri_to_bufnr(uri)
    local was_saved = not vim.bo[buffer].modified
    vim.lsp.util.apply_text_edits(edits, buffer, encoding)
    if was_saved and buffer ~= moved then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd("silent update")
      end)
    end
  end
  return vim.tbl_count(changes)
end

local function edit_counts()
  local counts = {}
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == "" then
      counts[buffer] = vim.api.nvim_buf_get_changedtick(buffer)
    end
  end
  return counts
end

--- Moves the current buffer's file, and updates the paths that lead to it and from it.
---@param path string A file, or a folder to move it into.
function M.move(path)
  local buffer = vim.api.nvim_get_current_buf()
  local from = vim.api.nvim_buf_get_name(buffer)
  local to = vim.fn.simplify(vim.fn.fnamemodify(path, ":p"))
  if to:sub(-1) == "/" or vim.fn.isdirectory(to) == 1 then
    to = to:gsub("[/\\]$", "") .. "/" .. vim.fn.fnamemodify(from, ":t")
  end
  if why_not(from, to) then
    return refuse(why_not(from, to))
  end
  client.with_server(buffer, function(server)
    if not server then
      return refuse("This buffer has no server.")
    end
    local from_uri, before = vim.uri_from_bufnr(buffer), edit_counts()
    local params = { files = { { oldUri = from_uri, newUri = vim.uri_from_fname(to) } } }
    compat.request(server, "workspace/willRenameFiles", params, function(problem, edit)
      if problem or not vim.deep_equal(before, edit_counts()) then
        return refuse(problem and problem.message or "A buffer changed meanwhile. Try again.")
      elseif not move_file(buffer, from, to) then
        return
      end
      local count = update_imports(edit or {}, server.offset_encoding, buffer, from_uri)
      -- After :file, Neovim takes the file for another's, and a plain :write would refuse it.
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd("silent write!")
      end)
      vim.notify(("Moved, and updated the paths in %d file(s)."):format(count))
    end, buffer)
  end)
end

return M
