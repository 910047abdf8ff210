local M = {}

---@class fa.Options
---@field cmd? string[] The server's command.
---@field settings? table The server's settings, such as `timeout`.
---@field inlay_hints? boolean Whether a claim that holds gets a tick.

---@type fa.Options
M.options = { cmd = { "fa", "lsp" }, settings = {}, inlay_hints = true }

--- Optional: the plugin works without it.
---@param options? fa.Options
function M.setup(options)
  M.options = vim.tbl_deep_extend("force", M.options, options or {})
  require("fa.filetype").register()
end

--- Opens the server's tables and steps beside the file, and its pictures in the system's viewer.
---@param params lsp.ShowDocumentParams
---@return lsp.ShowDocumentResult
local function show_document(_, params)
  local path = vim.uri_to_fname(params.uri)
  if params.external then
    return { success = vim.ui.open(path) ~= nil }
  end
  vim.cmd("rightbelow vertical sview " .. vim.fn.fnameescape(path))
  vim.bo.bufhidden = "wipe"
  vim.wo.linebreak = true
  vim.wo.wrap = vim.bo.filetype == "markdown"
  vim.keymap.set("n", "q", "<Cmd>close<CR>", { buffer = true })
  return { success = true }
end

---@param buffer integer
function M.attach(buffer)
  -- A hover's fenced block has this filetype too, and needs no server.
  if vim.bo[buffer].buftype ~= "" then
    return
  end
  if vim.fn.executable(M.options.cmd[1]) == 0 then
    local message = "fa: `%s` was not found, so this file is not checked. See :checkhealth fa"
    vim.notify_once(message:format(M.options.cmd[1]), vim.log.levels.WARN)
    return
  end
  vim.lsp.start({
    name = "fa",
    cmd = M.options.cmd,
    root_dir = vim.fs.root(buffer, ".git"),
    settings = { fa = next(M.options.settings) and M.options.settings or vim.empty_dict() },
    handlers = { ["window/showDocument"] = show_document },
    on_attach = function(_, attached)
      if M.options.inlay_hints then
        vim.lsp.inlay_hint.enable(true, { bufnr = attached })
      end
    end,
  }, {
    bufnr = buffer,
    -- One server for all files, so that an edit reaches those that import it.
    reuse_client = function(client)
      return client.name == "fa"
    end,
  })
end

return M
