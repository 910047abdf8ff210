-- `:checkhealth fa`.
local M = {}

function M.check()
  vim.health.start("fa")
  if vim.fn.has("nvim-0.10") == 0 then
    vim.health.error("The plugin needs Neovim 0.10 or later")
    return
  end

  local program = require("fa").options.cmd[1]
  if vim.fn.executable(program) == 0 then
    vim.health.error(("`%s` was not found"):format(program), {
      "Download the wheel for this system from a release of fa, and run `pipx install FILE.whl`",
      "Or unpack that release's fa-SYSTEM.tar.gz into a folder on your PATH",
      "Or, with Rust, run `cargo install --locked --path .` in a checkout of fa",
      "Or give its path: require('fa').setup({ cmd = { '/path/to/fa', 'lsp' } })",
    })
  else
    local version = vim.trim(vim.system({ program, "--version" }):wait().stdout)
    vim.health.ok(("%s, at %s"):format(version, vim.fn.exepath(program)))
  end
end

return M
