-- Shows the first line of a diagnostic after its line of text, or under it where there is no room.
--
-- Neovim's own `virtual_text` is off from 0.11 on. It also cuts a message at the window's edge, and
-- shows only a line's last diagnostic, which may be a hint beside an error.
local preferences = require("fa.preferences")

local M = {}

local HANDLER = "fa/headlines"
local MARK = "■ "
local GAP = "  "
local MOST_UNDER_A_LINE = 3
--- A tick and a column of signs may be drawn after the room is measured.
local SPARE_COLUMNS = 4
local NARROWEST = 20
--- The highlight of each severity.
local GROUPS = {
  "DiagnosticVirtualTextError",
  "DiagnosticVirtualTextWarn",
  "DiagnosticVirtualTextInfo",
  "DiagnosticVirtualTextHint",
}

local marks = vim.api.nvim_create_namespace("fa.headlines")

--- For each namespace of the server's diagnostics, the `virtual_text` that this module gave it.
---@type table<integer, function>
local stand_ins = {}

--- The namespace whose headlines each buffer shows.
---@type table<integer, integer>
local shown = {}

--- Whether to show headlines: not where the user has chosen one of Neovim's own ways.
---@param namespace integer
---@return boolean
local function is_wanted(namespace)
  -- Neovim offers a handler the diagnostics of every source.
  if not stand_ins[namespace] then
    return false
  end

  local own = vim.diagnostic.config(nil, namespace)
  local has_lines = own.virtual_lines or vim.diagnostic.config().virtual_lines
  local has_text = own.virtual_text ~= stand_ins[namespace] or preferences.is_chosen("virtual_text")
  return require("fa").options.diagnostic_text and not has_lines and not has_text
end

--- The columns for text in the narrowest window that shows the buffer.
---@param buffer integer
---@return integer
local function text_width(buffer)
  local width = vim.o.columns
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    local info = vim.fn.getwininfo(window)[1]
    width = math.min(width, info.width - info.textoff)
  end
  return width - SPARE_COLUMNS
end

--- Cuts a text at single spaces where it can.
--- A run of spaces may be part of a witness, and stays whole.
---@param text string
---@param width integer
---@return string[]
local function wrapped(text, width)
  local lines = {}
  while vim.fn.strwidth(text) > width do
    local length = width
    while vim.fn.strwidth(vim.fn.strcharpart(text, 0, length, true)) > width do
      length = length - 1
    end
    local fitting = vim.fn.strcharpart(text, 0, length, true)

    local words = fitting:match("^(.*[^ ]) [^ ]")
    if words then
      -- The space at the cut is dropped.
      table.insert(lines, words)
      text = text:sub(#words + 2)
    else
      table.insert(lines, fitting)
      text = text:sub(#fitting + 1)
    end
  end
  table.insert(lines, text)
  return lines
end

---@param diagnostic vim.Diagnostic
---@return string
local function headline(diagnostic)
  return diagnostic.message:match("[^\r\n]*")
end

--- For each line, its diagnostics of the highest severity that it has, in the order of the text.
---@param diagnostics vim.Diagnostic[]
---@return table<integer, vim.Diagnostic[]>
local function worst_by_line(diagnostics)
  local lines = {}
  for _, diagnostic in ipairs(diagnostics) do
    local worst = lines[diagnostic.lnum]
    if not worst or diagnostic.severity < worst[1].severity then
      lines[diagnostic.lnum] = { diagnostic }
    elseif diagnostic.severity == worst[1].severity then
      table.insert(worst, diagnostic)
    end
  end

  for _, worst in pairs(lines) do
    table.sort(worst, function(left, right)
      return left.col < right.col
    end)
  end
  return lines
end

---@param diagnostics vim.Diagnostic[]
---@param indent string
---@param width integer
---@return table[]
local function lines_under(diagnostics, indent, width)
  local group = GROUPS[diagnostics[1].severity]
  local room = math.max(NARROWEST, width - #indent - vim.fn.strwidth(MARK))
  local lines = {}
  for _, diagnostic in ipairs(vim.list_slice(diagnostics, 1, MOST_UNDER_A_LINE)) do
    for number, part in ipairs(wrapped(headline(diagnostic), room)) do
      table.insert(lines, { { indent .. (number == 1 and MARK or GAP) .. part, group } })
    end
  end

  if #diagnostics > MOST_UNDER_A_LINE then
    local rest = ("%s%sand %d more"):format(indent, MARK, #diagnostics - MOST_UNDER_A_LINE)
    table.insert(lines, { { rest, group } })
  end
  return lines
end

--- The options of the extmark that shows the diagnostics of one line.
---@param line string
---@param diagnostics vim.Diagnostic[]
---@param width integer
---@return table
local function decoration(line, diagnostics, width)
  local first = diagnostics[1]
  -- Neovim leaves one more space before it.
  local beside = " " .. MARK .. headline(first)
  local fits = #diagnostics == 1 and vim.fn.strdisplaywidth(line .. beside) < width

  -- A hint is not worth moving the text for.
  if fits or first.severity > vim.diagnostic.severity.WARN then
    return { virt_text = { { beside, GROUPS[first.severity] } }, hl_mode = "combine" }
  end
  return { virt_lines = lines_under(diagnostics, GAP, width) }
end

--- No motion brings what is under a file's last line into view, so the window is scrolled once
--- the cursor is there.
local function reveal_end()
  local last = vim.fn.line("$")
  if not shown[vim.api.nvim_get_current_buf()] or vim.fn.line(".") ~= last then
    return
  end

  local mark = vim.api.nvim_buf_get_extmarks(0, marks, { last - 1, 0 }, -1, { details = true })[1]
  local under = mark and mark[4].virt_lines
  if not under then
    return
  end

  local top = vim.fn.line("w0")
  local function height()
    local rows = { start_row = top - 1, start_vcol = 0, end_row = last - 1 }
    return vim.api.nvim_win_text_height(0, rows).all + #under
  end
  while top < last and height() > vim.fn.winheight(0) do
    top = top + 1
    vim.fn.winrestview({ topline = top, topfill = 0 })
  end
end

---@param namespace integer
---@param buffer integer
---@param diagnostics vim.Diagnostic[]
local function show(namespace, buffer, diagnostics)
  if not vim.api.nvim_buf_is_loaded(buffer) or not is_wanted(namespace) then
    return
  end
  shown[buffer] = namespace

  local width = text_width(buffer)
  for row, worst in pairs(worst_by_line(diagnostics)) do
    local line = vim.api.nvim_buf_get_lines(buffer, row, row + 1, false)[1]
    if line then
      vim.api.nvim_buf_set_extmark(buffer, marks, row, 0, decoration(line, worst, width))
    end
  end
  reveal_end()
end

--- Neovim calls this for every namespace and buffer.
---@param namespace integer
---@param buffer integer
local function hide(namespace, buffer)
  if shown[buffer] ~= namespace then
    return
  end
  shown[buffer] = nil
  if vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_buf_clear_namespace(buffer, marks, 0, -1)
  end
end

local function lay_out_again()
  for buffer, namespace in pairs(vim.deepcopy(shown)) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      vim.diagnostic.show(namespace, buffer)
    end
  end
end

--- Gives the diagnostics of one client their defaults.
--- Each is looked up when it is used, so the user's can come later.
---@param client_id integer
function M.enable(client_id)
  local namespace = vim.lsp.diagnostic.get_namespace(client_id)
  if stand_ins[namespace] then
    return
  end

  vim.diagnostic.handlers[HANDLER] = { show = show, hide = hide }
  local group = vim.api.nvim_create_augroup("fa.headlines", {})
  vim.api.nvim_create_autocmd({ "WinResized", "BufWinEnter" }, { group = group, callback = lay_out_again })
  vim.api.nvim_create_autocmd("CursorMoved", { group = group, callback = reveal_end })

  stand_ins[namespace] = function(_, buffer)
    return not is_wanted(namespace) and preferences.value("virtual_text", namespace, buffer)
  end
  local defaults = {
    [HANDLER] = {},
    virtual_text = stand_ins[namespace],
    -- With this, Neovim's own text and signs show an error before a hint.
    severity_sort = function(_, buffer)
      return not preferences.is_chosen("severity_sort") or preferences.value("severity_sort", namespace, buffer)
    end,
  }
  vim.diagnostic.config(vim.tbl_extend("keep", vim.diagnostic.config(nil, namespace), defaults), namespace)
end

return M
