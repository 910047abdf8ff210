-- Tells Neovim which files are ours.
local M = {}

--- FASTA sequence files end in .fa too. They start with ">", as no statement does.
---@param buffer integer?
---@return boolean
local function is_fasta(buffer)
  local lines = buffer and vim.api.nvim_buf_get_lines(buffer, 0, 20, false) or {}
  return table.concat(lines):match("^%s*>") ~= nil
end

---@param buffer integer?
---@return string?
local function detect(_, buffer)
  return not is_fasta(buffer) and "fa" or nil
end

function M.register()
  vim.filetype.add({ extension = { fa = detect, FA = detect, Fa = detect, fA = detect } })
end

return M
