if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1
vim.b.undo_ftplugin = "setlocal commentstring< comments< expandtab< shiftwidth< softtabstop<"

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.softtabstop = 2

local commands = require("fa.commands")

vim.api.nvim_buf_create_user_command(0, "FaTable", function()
  commands.execute("fa.showTable")
end, { desc = "Show the transition table" })

vim.api.nvim_buf_create_user_command(0, "FaDiagram", function()
  commands.execute("fa.showDiagram")
end, { desc = "Open the state diagram" })

vim.api.nvim_buf_create_user_command(0, "FaRun", function(call)
  commands.run(call.args)
end, { nargs = "?", desc = "Run a word" })

vim.api.nvim_buf_create_user_command(0, "FaSteps", function(call)
  commands.execute("fa.showSteps", call.args)
end, {
  nargs = 1,
  desc = "Show a construction step by step",
  complete = function()
    return { "subset", "thompson", "eliminate", "kleene", "equations", "minimize", "nerode" }
  end,
})

vim.api.nvim_set_hl(0, "@lsp.typemod.variable.start.fa", { default = true, underline = true })
vim.api.nvim_set_hl(0, "@lsp.typemod.variable.accepting.fa", { default = true, bold = true })
vim.api.nvim_set_hl(0, "@lsp.type.enumMember.fa", { default = true, link = "String" })
vim.api.nvim_set_hl(0, "@lsp.type.type.fa", { default = true, link = "Function" })
vim.api.nvim_set_hl(0, "@lsp.type.variable.fa", { default = true, link = "Identifier" })

require("fa").attach(vim.api.nvim_get_current_buf())
