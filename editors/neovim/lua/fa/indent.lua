-- Indents a line by one level within brackets, and by one more where a statement goes on.
local M = {}

-- Vim patterns. A quote straight after a name is a prime, as in `q'`, and `//` opens no regex.
local STRING = [["(\\.|[^"\\])*"]]
local SYMBOL = [[\k@<!'(\\.|[^'\\])*']]
local REGEX = [[/@<!/(\\.|[^/\\])+/]]
local LITERAL = [[\v]] .. STRING .. "|" .. SYMBOL .. "|" .. REGEX
local COMMENT = [[\v(#(\S*\()@!|//).*]]

--- A line without its quoted text, regexes and comment. `#a(w)` is no comment.
---@param number integer
---@return string
local function code(number)
  local line = vim.fn.substitute(vim.fn.getline(number), LITERAL, "x", "g")
  return vim.trim(vim.fn.substitute(line, COMMENT, "", ""))
end

--- Whether a line ends in something that needs more after it.
---@param line string
---@return boolean
local function goes_on(line)
  return vim.fn.match(line, [[\v([,=|&.:]|\s(and|or|implies|iff|then))$]]) >= 0
end

--- The 'indentexpr'. It works from the line above, and so counts only what changes.
---@return integer
function M.of_line()
  local previous = vim.fn.prevnonblank(vim.v.lnum - 1)
  local above = code(previous)
  local two_above = code(vim.fn.prevnonblank(previous - 1))

  local levels = 0
  if above:match("[{(]$") then
    levels = levels + 1
  end
  if code(vim.v.lnum):match("^[})]") then
    levels = levels - 1
  end

  if goes_on(above) then
    levels = levels + 1
  end
  -- Then the line above has that extra level already.
  if goes_on(two_above) then
    levels = levels - 1
  end

  return math.max(0, vim.fn.indent(previous) + levels * vim.fn.shiftwidth())
end

return M
