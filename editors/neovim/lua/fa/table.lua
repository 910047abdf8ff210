-- The side window with the table of the language at the cursor. It follows the cursor and the edits.
local server = require("fa.server")

local M = {}

--- Milliseconds without a key before the table is asked for again.
local PAUSE = 80
local WIDEST = 80

---@class fa.TableView
---@field window integer
---@field buffer integer
---@field source integer The buffer of the file.
---@field name string The language that is shown.
---@field awaited? table The place that has no answer yet. Until it has, `name` is out of date.
---@field asked integer How many times it was to be redrawn. Only the last one counts.

--- There is one at most.
---@type fa.TableView?
local view

---@return boolean
local function is_open()
  return view ~= nil
    and vim.api.nvim_win_is_valid(view.window)
    and vim.api.nvim_win_get_buf(view.window) == view.buffer
end

---@param text string
local function draw(text)
  local lines = vim.split(text, "\n")
  if not vim.deep_equal(lines, vim.api.nvim_buf_get_lines(view.buffer, 0, -1, false)) then
    vim.bo[view.buffer].modifiable = true
    vim.api.nvim_buf_set_lines(view.buffer, 0, -1, false, lines)
    vim.bo[view.buffer].modifiable = false
  end
end

--- `place` has a position, or else the name of a language.
--- Where neither gives one, the last one stays.
---@param place table
local function ask(place)
  local asking = view
  asking.asked = asking.asked + 1
  asking.awaited = place
  local turn = asking.asked

  local params = { otherwise = view.name, width = vim.api.nvim_win_get_width(view.window) }
  server.request("fa/table", vim.tbl_extend("keep", params, place), function(answer)
    -- An answer is stale if the window was closed, or has asked again since.
    if view ~= asking or asking.asked ~= turn or not is_open() then
      return
    end

    view.awaited = nil
    if type(answer) == "table" then
      view.name = answer.name
      draw(answer.text)
    else
      draw("This file has no automaton or regex.")
    end
  end)
end

--- Asks again: about the cursor if that moved or is in another file, or else about what is shown.
---@param follows_cursor boolean
local function refresh(follows_cursor)
  local current = vim.api.nvim_get_current_buf()
  if server.is_attached(current) and (follows_cursor or current ~= view.source) then
    view.source = current
    vim.b[view.buffer].fa_source = current
    ask(server.place())
  elseif vim.api.nvim_buf_is_loaded(view.source) and server.is_attached(view.source) then
    local document = { uri = vim.uri_from_bufnr(view.source) }
    ask(view.awaited or { textDocument = document, name = view.name })
  end
end

---@param window integer
---@return boolean
local function is_floating(window)
  return vim.api.nvim_win_get_config(window).relative ~= ""
end

--- `:quit` in the last file should end Neovim, and not leave the table behind.
local function close_if_left_alone()
  local tab = vim.api.nvim_win_get_tabpage(view.window)
  local others = vim.tbl_filter(function(window)
    return window ~= view.window and not is_floating(window)
  end, vim.api.nvim_tabpage_list_wins(tab))

  if #others == 1 and others[1] == vim.api.nvim_get_current_win() then
    M.close()
  end
end

--- Keeps the table up to date for as long as it is open.
local function follow()
  local group = vim.api.nvim_create_augroup("fa.table", {})
  local function on(events, action)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      callback = function()
        -- To return true deletes the autocommand.
        if not is_open() then
          return true
        end
        action()
      end,
    })
  end

  -- Of a burst of events, only the last leads to a request.
  local events = 0
  local has_moved = false
  local function refresh_soon()
    events = events + 1
    local turn = events
    vim.defer_fn(function()
      if turn == events and is_open() then
        refresh(has_moved)
        has_moved = false
      end
    end, PAUSE)
  end

  on({ "CursorMoved", "CursorMovedI", "TextChanged", "TextChangedI" }, function()
    has_moved = true
    refresh_soon()
  end)
  -- The server sends diagnostics after every change, also one to an import.
  on({ "DiagnosticChanged", "WinResized" }, refresh_soon)
  on("QuitPre", close_if_left_alone)
end

---@param source integer
---@return fa.TableView
local function create(source)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buffer, "fa://table")
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].modifiable = false
  vim.b[buffer].fa_source = source
  vim.keymap.set("n", "q", M.close, { buffer = buffer })
  require("fa.commands").register(buffer)

  local width = math.min(WIDEST, math.floor(vim.api.nvim_win_get_width(0) * 0.45))
  local window = vim.api.nvim_open_win(buffer, false, { split = "right", win = 0, width = width })
  local options = {
    number = false,
    relativenumber = false,
    signcolumn = "no",
    foldcolumn = "0",
    list = false,
    spell = false,
    winfixwidth = true,
    wrap = true,
    linebreak = true,
    breakindent = true,
    breakindentopt = "shift:2",
  }
  for name, value in pairs(options) do
    vim.api.nvim_set_option_value(name, value, { win = window, scope = "local" })
  end
  return { window = window, buffer = buffer, source = source, name = "", asked = 0 }
end

--- Shows the language at a place in the current buffer. The cursor stays in the file.
---@param place table
function M.open(place)
  if is_open() and vim.api.nvim_win_get_tabpage(view.window) ~= vim.api.nvim_get_current_tabpage() then
    M.close()
  end
  if not is_open() then
    M.close()
    view = create(vim.api.nvim_get_current_buf())
    follow()
  end

  view.source = vim.api.nvim_get_current_buf()
  view.name = place.name or view.name
  vim.b[view.buffer].fa_source = view.source
  ask(place)
end

function M.close()
  if view and vim.api.nvim_buf_is_valid(view.buffer) then
    vim.api.nvim_buf_delete(view.buffer, { force = true })
  end
  view = nil
end

return M
