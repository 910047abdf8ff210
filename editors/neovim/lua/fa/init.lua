-- The plugin's options, and how it starts the server and answers the server's requests.
local server = require("fa.server")

local M = {}

---@class fa.Options
---@field cmd? string[] The server's command.
---@field settings? table The server's settings, such as `timeout`.
---@field inlay_hints? boolean Whether a claim that holds gets a tick.
---@field diagnostic_text? boolean Whether a line shows its diagnostic, unless `vim.diagnostic.config` says otherwise.

---@type fa.Options
M.options = { cmd = { "fa", "lsp" }, settings = {}, inlay_hints = true, diagnostic_text = true }

--- Optional: the plugin works without it.
---@param options? fa.Options
function M.setup(options)
  M.options = vim.tbl_deep_extend("force", M.options, options or {})
  require("fa.filetype").register()
  require("fa.preferences").watch()
end

--- A viewer starts in the background, so it is watched for a while in case it fails.
---@param path string
local function open_picture(path)
  local function fail(why)
    server.warn(("no viewer opened the diagram (%s). It is in %s"):format(why, path))
  end

  local viewer, why = vim.ui.open(path)
  if not viewer then
    return fail(why or "there is none")
  end

  -- It looks ten times a second, for ten seconds.
  local function watch(tries)
    if viewer:is_closing() then
      local code = viewer:wait().code
      if code ~= 0 then
        fail("exit status " .. code)
      end
    elseif tries > 0 then
      vim.defer_fn(function()
        watch(tries - 1)
      end, 100)
    end
  end
  watch(100)
end

--- Opens the server's steps beside the file, and its pictures in the system's viewer.
---@param params lsp.ShowDocumentParams
---@return lsp.ShowDocumentResult
local function show_document(_, params)
  local path = vim.uri_to_fname(params.uri)
  if params.external then
    open_picture(path)
    return { success = true }
  end

  -- The :Fa… commands on the page are about the file that it came from.
  local source = vim.b.fa_source or vim.api.nvim_get_current_buf()
  vim.cmd("rightbelow vertical sview " .. vim.fn.fnameescape(path))
  vim.b.fa_source = source
  require("fa.commands").register(vim.api.nvim_get_current_buf())

  vim.bo.bufhidden = "wipe"
  vim.wo.linebreak = true
  vim.wo.wrap = vim.bo.filetype == "markdown"
  vim.keymap.set("n", "q", "<Cmd>close<CR>", { buffer = true })
  return { success = true }
end

---@param diagnostic vim.Diagnostic
---@param column integer
---@return boolean
local function covers(diagnostic, column)
  return diagnostic.col <= column and column < diagnostic.end_col
end

--- Opens the manual's entry for the diagnostic at the cursor, or else for the first on its line.
function M.why()
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local link
  for _, found in ipairs(vim.diagnostic.get(0, { lnum = row - 1 })) do
    local own = vim.tbl_get(found, "user_data", "lsp", "codeDescription", "href")
    if own and (not link or covers(found, column)) then
      link = own
    end
  end

  if link then
    show_document(nil, { uri = link })
  else
    server.warn("there is no diagnostic on this line")
  end
end

--- Neovim fetches hints again only for buffers in view, and redraws them only after an edit.
---@param context lsp.HandlerContext
---@return userdata
local function refresh_hints(_, _, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  for buffer in pairs(client and client.attached_buffers or {}) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
      vim.lsp.inlay_hint.enable(false, { bufnr = buffer })
      vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    end
  end
  return vim.NIL
end

---@param client vim.lsp.Client
---@param buffer integer
local function on_attach(client, buffer)
  require("fa.headlines").enable(client.id)
  if vim.fn.has("nvim-0.11") == 0 and vim.bo[buffer].omnifunc == "v:lua.vim.lsp.omnifunc" then
    vim.bo[buffer].omnifunc = "v:lua.require'fa.completion'.complete"
  end
  if M.options.inlay_hints then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end

  -- One server serves every repository, and looks for importers in those that it has been told of.
  local root = vim.fs.root(buffer, ".git")
  if root then
    local event = { added = { { uri = vim.uri_from_fname(root), name = root } }, removed = {} }
    server.call(client, "notify", "workspace/didChangeWorkspaceFolders", { event = event })
  end

  local group = vim.api.nvim_create_augroup("fa.cursor." .. buffer, {})
  vim.api.nvim_create_autocmd("CursorMoved", {
    group = group,
    buffer = buffer,
    callback = server.report_cursor,
  })
end

--- Connects a buffer to the server, and starts that if it is not running.
---@param buffer integer
function M.attach(buffer)
  -- A hover's fenced block has this filetype too, and needs no server.
  if vim.bo[buffer].buftype ~= "" then
    return
  end
  if vim.fn.executable(M.options.cmd[1]) == 0 then
    local message = "fa: `%s` was not found, so this file is not checked. "
      .. "Install the wheel of a release with pipx, or run `cargo install`. See :checkhealth fa"
    vim.notify_once(message:format(M.options.cmd[1]), vim.log.levels.WARN)
    return
  end

  if vim.api.nvim_buf_get_name(buffer) == "" then
    require("fa.unnamed").lend_name(buffer)
  end

  -- A plain empty table would be sent as a JSON list.
  local settings = next(M.options.settings) and M.options.settings or vim.empty_dict()
  vim.lsp.start({
    name = "fa",
    cmd = M.options.cmd,
    root_dir = vim.fs.root(buffer, ".git"),
    settings = { fa = settings },
    handlers = {
      ["window/showDocument"] = show_document,
      ["workspace/inlayHint/refresh"] = refresh_hints,
    },
    commands = {
      ["fa.showTable"] = function(command)
        require("fa.table").open(command.arguments[1])
      end,
    },
    on_attach = on_attach,
  }, {
    bufnr = buffer,
    -- One server for all files, so that an edit reaches those that import it.
    reuse_client = function(client)
      return client.name == "fa"
    end,
  })
end

return M
