-- A second, real Neovim with the plugin and no other set-up, in a screen of 80 columns.

local PATIENCE = 30000
local BETWEEN_KEYS = 40

local Child = {}
Child.__index = Child

--- `init` is Lua that runs before the plugin is loaded, as a user's `init.lua` does.
function Child.start(folder, init)
  local plugin = "set runtimepath^=" .. vim.fn.fnamemodify("editors/neovim", ":p")
  local command = { vim.v.progpath, "--clean", "--embed", "--headless", "-n", "--cmd", plugin }
  vim.list_extend(command, init and { "--cmd", "lua " .. init } or {})

  local child = setmetatable({}, Child)
  local function on_exit(_, status)
    child.status = status
  end
  child.job = vim.fn.jobstart(command, { rpc = true, cwd = folder, on_exit = on_exit })
  return child
end

function Child:ask(code)
  return vim.rpcrequest(self.job, "nvim_exec_lua", code, {})
end

function Child:press(keys)
  vim.rpcrequest(self.job, "nvim_input", keys)
  vim.wait(BETWEEN_KEYS)
end

function Child:screen()
  return self:ask([[
    vim.cmd("redraw")
    local rows = {}
    for row = 1, vim.o.lines do
      rows[row] = ""
      for column = 1, vim.o.columns do
        rows[row] = rows[row] .. vim.fn.screenstring(row, column)
      end
    end
    return table.concat(rows, "\n")
  ]])
end

function Child:wait_until(what, condition)
  if not vim.wait(PATIENCE, condition, 20) then
    error(("gave up waiting for %s:\n%s"):format(what, self:screen()))
  end
end

function Child:stop()
  vim.fn.jobstop(self.job)
end

return Child
