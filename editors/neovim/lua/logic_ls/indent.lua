-- Indents Helena as it is typed, in the way that `logic-ls format` would. It cannot ask the server:
-- Neovim needs the answer before the next key.
local M = {}

local CLOSERS = { ["("] = ")", ["["] = "]", ["{"] = "}" }
local MAX_LINES_BACK = 500

-- Gives the position after the text that starts at `at` and holds no bracket that counts, or after
-- the one character there. A string or a comment that is not closed on the line sets `state.ender`.
local function skip(state, line, at)
  local starts_word = at == 1 or line:find("^[%s;(%[{]", at - 1)
  local hashes = starts_word and line:match("^(#+){", at)
  local quotes = starts_word and line:match('^"""+', at)
  local tag = starts_word and line:match('^""([^%s;()%[%]{}"$\\]+)', at)
  if hashes or quotes or tag then
    state.ender = hashes and "}" .. hashes or quotes or tag .. '""'
    return at + (hashes and #hashes + 1 or quotes and #quotes or #tag + 2)
  end
  return starts_word and line:sub(at, at) == "#" and #line + 1 or at + 1
end

-- `state.open` lists the open brackets and strings, each with the indentation of its line.
local function scan(state, line, indent)
  local open, at = state.open, 1
  while at <= #line do
    local char, inner = line:sub(at, at), open[#open]
    if state.ender then
      local _, last = line:find(state.ender, at, true)
      at, state.ender = (last or #line) + 1, not last and state.ender or nil
    elseif char == "\\" then
      at = at + 2
    elseif char == inner.closer then
      indent = math.min(indent, table.remove(open).indent)
      at = at + 1
    elseif inner.closer == '"' and char ~= "[" then
      at = at + 1
    else
      at = skip(state, line, at)
      if CLOSERS[char] or (char == '"' and not state.ender) then
        table.insert(open, { closer = CLOSERS[char] or char, indent = indent })
      end
    end
  end
  state.is_continued = #line:match("\\*$") % 2 == 1
end

-- A line at the margin is likely to start a sentence of the top level.
local function first_line_to_scan(number)
  local first = math.max(1, number - MAX_LINES_BACK)
  while first > 1 and not vim.fn.getline(first):find("^%a") do
    first = first - 1
  end
  return first
end

--- The indentation of a line of the current buffer, or -1 to leave it as it is.
---@param number integer
---@return integer
function M.of_line(number)
  local state = { open = { { indent = -vim.fn.shiftwidth() } } }
  local first = first_line_to_scan(number)
  for index, line in ipairs(vim.api.nvim_buf_get_lines(0, first - 1, number - 1, true)) do
    if line:find("%S") then
      scan(state, line, vim.fn.indent(first + index - 1))
    else
      state.is_continued = false
    end
  end
  local inner = state.open[#state.open]
  if state.ender or inner.closer == '"' then
    return -1
  elseif inner.closer and vim.fn.getline(number):match("%S") == inner.closer then
    return inner.indent
  elseif not state.is_continued then
    return inner.indent + vim.fn.shiftwidth()
  elseif vim.fn.getline(number - 2):find("\\$") then
    return vim.fn.indent(number - 1)
  end
  return vim.fn.indent(number - 1) + vim.fn.shiftwidth()
end

-- One level of the buffer's own indentation, or else the formatter's default.
local function step_of_buffer()
  local lines = vim.api.nvim_buf_get_lines(0, 0, MAX_LINES_BACK, false)
  for index = 2, #lines do
    local step = lines[index - 1]:find("^[^%s#].*{%s*$") and lines[index]:match("^(%s+)%S")
    if step then
      return step
    end
  end
  return "  "
end

--- Sets the options of the current buffer.
function M.apply()
  vim.bo.indentexpr = "v:lua.require'logic_ls.indent'.of_line(v:lnum)"
  vim.bo.indentkeys = "0},0),0],!^F,o,O"
  vim.bo.autoindent = true
  vim.b.undo_indent = "setlocal indentexpr< indentkeys< autoindent<"
  if vim.g.helena_recommended_style == 0 or vim.g.helena_recommended_style == false then
    return
  end
  local step = step_of_buffer()
  vim.bo.expandtab = not step:find("\t")
  vim.bo.shiftwidth = vim.bo.expandtab and #step or 0
  vim.bo.softtabstop = -1
  vim.b.undo_indent = vim.b.undo_indent .. " expandtab< shiftwidth< softtabstop<"
end

return M
