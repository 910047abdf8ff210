if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1
vim.b.undo_ftplugin = "setlocal commentstring< comments< expandtab< shiftwidth< softtabstop< formatexpr<"

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
vim.bo.formatexpr = "v:lua.require'fa.comments'.format()"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.softtabstop = 2

require("fa.commands").register(vim.api.nvim_get_current_buf())

vim.api.nvim_set_hl(0, "@lsp.typemod.variable.start.fa", { default = true, underline = true })
vim.api.nvim_set_hl(0, "@lsp.typemod.variable.accepting.fa", { default = true, bold = true })
vim.api.nvim_set_hl(0, "@lsp.type.enumMember.fa", { default = true, link = "String" })
vim.api.nvim_set_hl(0, "@lsp.type.type.fa", { default = true, link = "Function" })
vim.api.nvim_set_hl(0, "@lsp.type.variable.fa", { default = true, link = "Identifier" })
vim.api.nvim_set_hl(0, "@lsp.type.parameter.fa", { default = true, link = "Identifier" })

require("fa").attach(vim.api.nvim_get_current_buf())
