-- Tells the user's own `vim.diagnostic.config` from Neovim's defaults.
local M = {}

local DEFAULTS = { virtual_text = vim.fn.has("nvim-0.11") == 0, virtual_lines = false, severity_sort = false }

---@type table<string, boolean>
local was_set = {}
local is_watching = false

--- An option that is set to its default leaves no trace, so the calls themselves are noted.
--- They go on unchanged.
function M.watch()
  if is_watching then
    return
  end
  is_watching = true

  local config = vim.diagnostic.config
  vim.diagnostic.config = function(options, namespace)
    if type(options) == "table" and namespace == nil then
      for name in pairs(DEFAULTS) do
        was_set[name] = was_set[name] or options[name] ~= nil
      end
    end
    return config(options, namespace)
  end
end

--- Whether the user has a value of their own for a global option.
---@param name "virtual_text"|"virtual_lines"|"severity_sort"
---@return boolean
function M.is_chosen(name)
  local value = vim.diagnostic.config()[name]
  return was_set[name] or (value ~= nil and value ~= DEFAULTS[name])
end

--- The global value of an option, for a function that stands in its place.
---@param name string
---@param namespace integer
---@param buffer integer
---@return any
function M.value(name, namespace, buffer)
  local value = vim.diagnostic.config()[name]
  if type(value) == "function" then
    return value(namespace, buffer)
  end
  return value
end

return M
