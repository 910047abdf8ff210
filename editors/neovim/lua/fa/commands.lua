local M = {}

--- Sends a request about the language at the cursor.
---@param method string
---@param params fun(place: table): table
---@param on_result? fun(result: any)
local function request(method, params, on_result)
  if #vim.lsp.get_clients({ bufnr = 0, name = "fa" }) == 0 then
    vim.notify("fa: the server is not running here. See :checkhealth fa", vim.log.levels.WARN)
    return
  end
  vim.lsp.buf_request(0, method, params(vim.lsp.util.make_position_params(0, "utf-16")), function(err, result)
    if err then
      vim.notify("fa: " .. err.message, vim.log.levels.WARN)
    elseif on_result then
      on_result(result)
    end
  end)
end

---@param command string
---@param method? string
function M.execute(command, method)
  request("workspace/executeCommand", function(place)
    return { command = command, arguments = { vim.tbl_extend("force", place, { method = method }) } }
  end)
end

---@param word string
function M.run(word)
  request("fa/run", function(place)
    return vim.tbl_extend("force", place, { word = word })
  end, function(run)
    vim.notify((run.accepted and "accepted: " or "rejected: ") .. run.story)
  end)
end

return M
