-- Makes the file types work whenever the plugin is loaded. Neovim reads ftdetect/ only as detection
-- is turned on, and `syntax on` or a plugin manager may do that before we are on 'runtimepath'.
local config = require("logic_ls.config")

local M = {}

local PLUGIN_FOLDER = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")

local has_caught_up = false

--- Whether Neovim detects file types at all: not after `:filetype off`, nor early in start-up.
---@return boolean
function M.is_detection_on()
  return vim.g.did_load_filetypes ~= nil
end

--- Whether a file that is opened now gets our file types.
---@return boolean
function M.are_detected()
  return vim.fn.exists("#filetypedetect#BufRead") == 1
    and vim.fn.execute("autocmd filetypedetect BufRead *"):find("LogicLsFiletype") ~= nil
end

--- The file type that a file's name and text call for, if it is one of ours.
---@param buffer integer
---@return string?
function M.expected(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  if path == "" or vim.bo[buffer].buftype ~= "" or vim.fn.exists("*LogicLsFiletype") == 0 then
    return nil
  end
  local filetype = vim.api.nvim_buf_call(buffer, function()
    return vim.fn.LogicLsFiletype(path)
  end)
  return filetype ~= "" and filetype or nil
end

--- Whether a buffer has no file type, or just the "conf" that Neovim guesses from a `#` comment.
---@param buffer integer
---@return boolean
function M.is_unrecognised(buffer)
  local filetype = vim.bo[buffer].filetype
  if filetype == "conf" and vim.fn.has("nvim-0.8") == 1 then
    -- The name alone gives "conf" if the user asked for that with vim.filetype.add().
    return vim.filetype.match({ filename = vim.api.nvim_buf_get_name(buffer) }) ~= "conf"
  end
  return filetype == "" or filetype == "conf"
end

--- Gives the current buffer what it missed by being opened before the plugin was loaded.
local function catch_up_buffer()
  local buffer, filetype = vim.api.nvim_get_current_buf(), vim.bo.filetype
  if M.is_unrecognised(buffer) and M.expected(buffer) then
    vim.cmd("doautocmd filetypedetect BufRead") -- It also obeys a modeline.
  elseif vim.tbl_contains(config.defaults().filetypes, filetype) and not vim.b.did_ftplugin then
    vim.bo.filetype = filetype -- Loads the syntax and the file type plugin.
  end
end

local function catch_up()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      vim.api.nvim_buf_call(buffer, catch_up_buffer)
    end
  end
end

local function install()
  if #vim.api.nvim_get_runtime_file("ftdetect/logic_ls.vim", false) == 0 then
    vim.opt.runtimepath:append(PLUGIN_FOLDER)
  end
  if not M.is_detection_on() then
    return -- Neovim will read ftdetect/ by itself, after the user's own rules.
  end
  if not M.are_detected() then
    vim.cmd("augroup filetypedetect\nruntime ftdetect/logic_ls.vim\naugroup END")
  end
  -- Only once: from now on, a buffer that lacks our file type does so by the user's choice.
  if not has_caught_up then
    has_caught_up = true
    if vim.fn.expand("<abuf>") ~= "" then
      -- Inside an event, the file may not be read yet, or may be half-way to another file type.
      vim.schedule(catch_up)
    else
      catch_up()
    end
  end
end

--- Has our file types detected, in open buffers too. May be called at any time, and again.
function M.enable()
  install()
  -- lazy.nvim resets 'runtimepath', which may drop this plugin, and then sources filetype.lua.
  vim.api.nvim_create_autocmd("SourcePost", {
    group = vim.api.nvim_create_augroup("logic_ls_filetypes", { clear = true }),
    pattern = "filetype.lua",
    callback = install,
    nested = true,
  })
end

return M
