if vim.b.did_indent then
  return
end
vim.b.did_indent = 1
vim.b.undo_indent = "setlocal indentexpr< indentkeys<"

vim.bo.indentexpr = "v:lua.require'fa.indent'.of_line()"
vim.bo.indentkeys = "0},0),!^F,o,O"
