-- Messages to the server about the place at the cursor.
local M = {}

---@param buffer integer
---@return vim.lsp.Client?
local function client_of(buffer)
  return vim.lsp.get_clients({ bufnr = buffer, name = "fa" })[1]
end

---@param buffer integer
---@return boolean
function M.is_attached(buffer)
  return client_of(buffer) ~= nil
end

--- Calls a method of a client. Before Neovim 0.11 they took no `self`.
---@param client vim.lsp.Client
---@param name string
---@param ... any
---@return any
function M.call(client, name, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

--- The document and the position of the cursor, as the protocol spells them.
---@return table
function M.place()
  return vim.lsp.util.make_position_params(0, "utf-16")
end

---@param message string
function M.warn(message)
  vim.notify("fa: " .. message, vim.log.levels.WARN)
end

--- Asks the server of the document that `params` names. An error becomes a warning.
---@param method string
---@param params table
---@param on_result? fun(result: any)
function M.request(method, params, on_result)
  -- A command has its place as its first argument.
  local place = params.arguments and params.arguments[1] or params
  local buffer = vim.uri_to_bufnr(place.textDocument.uri)
  local client = client_of(buffer)
  if not client then
    M.warn("the server is not running here. See :checkhealth fa")
    return
  end

  M.call(client, "request", method, params, function(err, result)
    if err then
      M.warn(err.message)
    elseif on_result then
      on_result(result)
    end
  end, buffer)
end

--- The answer to a request about the cursor, for completion, which cannot wait long.
---@param method string
---@return table?
function M.answer_now(method)
  local client = client_of(0)
  local response = client and M.call(client, "request_sync", method, M.place(), 500, 0)
  return response and response.result
end

--- The server keeps quiet about an unfinished automaton until the cursor leaves it.
function M.report_cursor()
  local client = client_of(0)
  if client then
    M.call(client, "notify", "fa/cursor", M.place())
  end
end

return M
