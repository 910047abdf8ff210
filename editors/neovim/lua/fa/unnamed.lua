-- Neovim's client knows a buffer by its name, so it can show nothing in one that has none.
local M = {}

--- The first of `untitled-1.fa`, `untitled-2.fa`, … that is neither a file nor a buffer.
---@return string
local function free_name()
  local number = 0
  local name
  repeat
    number = number + 1
    name = vim.fn.fnamemodify(("untitled-%d.fa"):format(number), ":p")
  until not vim.uv.fs_stat(name) and vim.fn.bufexists(name) == 0
  return name
end

--- Names the buffer `untitled-1.fa`, or the like, until it is written under a name of its own.
---@param buffer integer
function M.lend_name(buffer)
  local lent = free_name()
  vim.api.nvim_buf_set_name(buffer, lent)

  -- `:write FILE` gives its name to a buffer that has none, and this one should behave the same.
  local function take_written_name(event)
    local written = vim.fn.fnamemodify(event.file, ":p")
    local is_lent = vim.api.nvim_buf_is_valid(buffer) and vim.api.nvim_buf_get_name(buffer) == lent
    if is_lent and written ~= lent then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd("silent keepalt saveas! " .. vim.fn.fnameescape(written))
      end)
    end
  end
  vim.api.nvim_create_autocmd("BufWritePost", {
    buffer = buffer,
    once = true,
    callback = vim.schedule_wrap(take_written_name),
  })
end

return M
