-- `gq` for `.fa` files.
-- A line break ends a statement, so only lines that are all comment may be joined or split.
local M = {}

--- In a description, `#a(w)` is a count, and may start a line.
---@param number integer
---@return boolean
local function is_comment(number)
  local line = vim.fn.getline(number)
  local is_count = line:match("^%s*#[^%s#]*%(") or line:match("^%s*#_") or line:match("^%s*#'")
  return line:match("^%s*//") ~= nil or (line:match("^%s*#") ~= nil and not is_count)
end

--- `gw` is Neovim's own formatter. It would indent each new line as if that were code.
---@param first integer
---@param last integer
local function reflow(first, last)
  local indentexpr = vim.bo.indentexpr
  local formatoptions = vim.bo.formatoptions
  vim.bo.indentexpr = ""
  vim.opt_local.formatoptions:append("q")

  local is_done, why = pcall(vim.cmd, ("silent keepjumps normal! %dGgw%dG"):format(first, last))
  vim.bo.indentexpr = indentexpr
  vim.bo.formatoptions = formatoptions
  assert(is_done, why)
end

--- The 'formatexpr'. It gives 1 to leave the work to Neovim.
---@return integer
function M.format()
  local first = vim.v.lnum
  local last = first + vim.v.count - 1

  -- Typing past 'textwidth' comes here too.
  if vim.fn.mode():match("^[iR]") then
    return is_comment(first) and 1 or 0
  end

  -- From the bottom, so that the lines still to come keep their numbers.
  local lines_after = vim.fn.line("$") - last
  local bottom = last
  while bottom >= first do
    local top = bottom
    if is_comment(bottom) then
      while top > first and is_comment(top - 1) do
        top = top - 1
      end
      reflow(top, bottom)
    end
    bottom = top - 1
  end

  vim.fn.cursor(vim.fn.line("$") - lines_after, 1)
  vim.cmd("normal! ^")
  return 0
end

return M
