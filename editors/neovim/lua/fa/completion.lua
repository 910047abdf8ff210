-- CTRL-X CTRL-O for Neovim 0.10.
-- Its own drops an item that does not start with what was typed, as `Σ` for `Sig`.
local server = require("fa.server")

local M = {}

--- The items that match by their name, unless Neovim would find some itself. Each replaces the same text.
---@return { column: integer, words: string[] }?
local function by_name()
  local answer = server.answer_now("textDocument/completion") or {}
  local line = vim.api.nvim_get_current_line()
  local found

  for _, item in ipairs(answer.items or answer) do
    local column = vim.str_byteindex(line, item.textEdit.range.start.character, true)
    local typed = line:sub(column + 1, vim.fn.col(".") - 1)
    if vim.startswith(item.label, typed) then
      return nil
    elseif vim.startswith((item.filterText or ""):lower(), typed:lower()) then
      found = found or { column = column, words = {} }
      table.insert(found.words, item.label)
    end
  end
  return found
end

--- What the first call of `complete` found, kept for the second.
local pending

--- The 'omnifunc'. Neovim calls it twice: for the column, and then for the words.
---@param wants_column integer
---@param typed string
---@return integer|table
function M.complete(wants_column, typed)
  if wants_column == 1 then
    pending = by_name()
  end
  if not pending then
    return vim.lsp.omnifunc(wants_column, typed)
  end
  return wants_column == 1 and pending.column or pending.words
end

return M
