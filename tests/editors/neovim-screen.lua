-- What is on the screen of a real Neovim with a fresh profile. `tests/editors/run` starts it.

local Child = dofile("tests/editors/child.lua")

local folder = vim.fn.tempname()
vim.fn.mkdir(folder)

local GAP = { "dfa M {", "  start p", "  accept q", "  p: a -> q, b -> p", "  q: a -> q", "}" }
local OURS = "q: a -> q  ■ q has no move on b"

local child
local passed = 0

local function step(name, body)
  body()
  child:stop()
  passed = passed + 1
  io.write("ok: ", name, "\n")
end

local function open(lines, init)
  if child then
    child:stop()
  end
  vim.fn.writefile(lines, folder .. "/main.fa")
  child = Child.start(folder, init)
  child:press(":edit main.fa<CR>")
  child:wait_until("the server", function()
    return child:ask("return #vim.lsp.get_clients({ bufnr = 0 })") == 1
  end)
end

local function open_with_error(lines, init)
  open(lines, init)
  child:wait_until("a diagnostic", function()
    return child:ask("return #vim.diagnostic.get(0)") > 0
  end)
end

local function times_shown(text)
  return select(2, child:screen():gsub(vim.pesc(text), ""))
end

local function sees(text)
  child:wait_until(text, function()
    return times_shown(text) > 0
  end)
end

local function lines()
  return child:ask("return vim.api.nvim_buf_get_lines(0, 0, -1, false)")
end

local function sees_text(text)
  child:wait_until(text, function()
    return table.concat(lines(), "\n"):find(text, 1, true) ~= nil
  end)
end

local function protocol()
  local events = {}
  for number = 1, 20 do
    events[number] = "event_" .. number
  end
  return {
    "partial dfa P {",
    "  alphabet {" .. table.concat(events, ", ") .. "}",
    "  start closed",
    "  accept closed",
    "  closed: event_1 -> open",
    "  open: event_20 -> closed",
    "}",
    "regex R = /xy/",
  }
end

step("a missing transition is readable on its line, once, until it is mended", function()
  open(GAP)
  sees(OURS)
  assert(times_shown("has no move") == 1, child:screen())
  child:press("5GA, b -> p<Esc>")
  child:wait_until("the error to go", function()
    return times_shown("has no move") == 0
  end)
end)

step("it goes under a row that leaves no room, also when the window narrows", function()
  local row = "  waiting_for_an_answer: acknowledge -> waiting_for_an_answer # and so on"
  open({ "dfa M {", "  alphabet {acknowledge, reset}", "  start waiting_for_an_answer", row, "}" })
  sees("no move on reset")
  assert(child:screen():find("and so on +\n +■ [^\n]*no move on reset"), child:screen())

  open(GAP)
  sees(OURS)
  child:press(":vnew<CR>:vertical resize 50<CR>")
  sees("  ■ q has no move on b")
  child:wait_until("the line to be free", function()
    return times_shown(OURS) == 0
  end)
end)

step("every claim of a long file has its tick, and the last line its error", function()
  local claims = {}
  for length = 1, 30 do
    claims[length] = ("assert /a^{%d}/ is finite"):format(length)
  end
  table.insert(claims, 'assert /ab/ accepts "ba" # with a comment that leaves no room beside the claim')
  open_with_error(claims)
  child:press("G")
  sees('■ "ba" is not in /ab/')
  sees("/a^{30}/ is finite ✓")
end)

step("neither a hint nor a tick hides an error, with the plugin's text or the user's", function()
  local line = "dfa M { start p; accept p; p: a -> q, b -> d; d: a -> d; q: a, b -> q }"
  for _, options in ipairs({ "{}", "{ virtual_text = { prefix = '>' } }" }) do
    open_with_error(GAP, ("vim.diagnostic.config(%s)"):format(options))
    child:ask([[
      local namespace = vim.diagnostic.get(0)[1].namespace
      local hint = { lnum = 4, col = 7, severity = vim.diagnostic.severity.HINT, message = "only a hint" }
      vim.diagnostic.set(namespace, 0, { vim.diagnostic.get(0)[1], hint })
    ]])
    assert(times_shown("q has no move on b") == 1 and times_shown("only a hint") == 0, child:screen())
  end

  open({ line .. "; assert M is finite" })
  sees("✓")
  sees("■ d has no move on b")
end)

step("the user's own setting wins, before the plugin is loaded or after", function()
  local own = "vim.diagnostic.config({ virtual_text = { prefix = '>>' } })"
  open(GAP, own)
  sees(">> q has no move on b")
  assert(times_shown("has no move") == 1, child:screen())

  open(GAP)
  sees(OURS)
  child:ask(own)
  assert(times_shown(">> q has no move on b") == 1 and times_shown("has no move") == 1, child:screen())

  open(GAP)
  sees(OURS)
  child:ask("vim.diagnostic.config({ virtual_text = false })")
  assert(times_shown("has no move") == 0, child:screen())

  for _, init in ipairs({
    "require('fa').setup() vim.diagnostic.config({ virtual_text = false })",
    "require('fa').setup({ diagnostic_text = false }) vim.diagnostic.config({ virtual_text = false })",
    "vim.diagnostic.config({ virtual_text = function() return false end })",
  }) do
    open_with_error(GAP, init)
    assert(times_shown("has no move") == 0, init)
  end

  if vim.fn.has("nvim-0.11") == 1 then
    open(GAP, "vim.diagnostic.config({ virtual_lines = true })")
    sees("q has no move on b")
    assert(times_shown("has no move") == 1, child:screen())
  else
    open_with_error(GAP, "vim.diagnostic.config({ virtual_text = false })")
    assert(times_shown("has no move") == 0, child:screen())
  end
end)

step("other buffers keep Neovim's defaults", function()
  open(GAP)
  sees(OURS)
  child:press(":new<CR>")
  child:ask([[
    vim.diagnostic.set(vim.api.nvim_create_namespace("other"), 0, { { lnum = 0, col = 0, message = "elsewhere" } })
  ]])
  assert(times_shown("elsewhere") == (vim.fn.has("nvim-0.11") == 1 and 0 or 1), child:screen())
  for _, option in ipairs({ "virtual_text", "severity_sort" }) do
    assert(child:ask("return vim.diagnostic.config()")[option] == vim.diagnostic.config()[option], option)
  end
  sees(OURS)
end)

step("a witness keeps its spaces and stars, on its line and in a hover", function()
  open({ [[assert python`\w+ \w+` == python`\w+ +\w+`]], [[assert python`[*|a ]+` accepts "*a*  |"]] })
  sees('■ "a  a" is in')
  child:press("2G$hK")
  sees("q0 -'*'-> q1")
  assert(times_shown('python`[*|a ]+` accepts "*a*  |"') == 2, child:screen())
end)

step("a hover shows a protocol's moves, and the run of a word", function()
  open(vim.list_extend(protocol(), { 'assert P accepts "event_1 event_20"' }))
  child:press("1GfPK")
  sees("→* closed │ event_1 -> open")
  sees("   open   │ event_20 -> closed")
  child:press("G$hK")
  sees("closed -event_1-> open -event_20-> closed, and closed accepts")
end)

step("the table in the side window follows the edits and the cursor", function()
  open(protocol())
  child:press(":FaTable<CR>")
  sees("open   │ event_20 -> closed")
  child:press("6GA, event_7 -> open")
  sees("open   │ event_7 -> open")
  child:press("<Esc>G")
  sees("Minimal DFA:")

  child:press(":FaTable<CR>")
  assert(child:ask("return vim.fn.winnr('$')") == 2)
  child:press("<C-w>lq")
  assert(child:ask("return vim.fn.winnr('$')") == 1)

  child:press(":FaTable<CR>")
  sees("Minimal DFA:")
  child:press(":FaTable!<CR>")
  assert(child:ask("return vim.fn.winnr('$')") == 1)

  child:press(":FaTable<CR>")
  sees("Minimal DFA:")
  child:press(":wq<CR>")
  child:wait_until("Neovim to end", function()
    return child.status == 0
  end)
end)

step("a stale regex is updated", function()
  open({ "nfa M { start p; accept q; p: a -> q }" })
  child:press(":FaConvert regex<CR>")
  sees_text("regex MRegex = /a/")
  child:press(":1s/a -> q/a, b -> q/<CR>G:FaUpdate<CR>")
  sees_text("regex MRegex = /a|b/\nassert M == MRegex")
end)

step("gq reflows comments and leaves the rest alone", function()
  local code = {
    "dfa M {",
    "  start p # a comment after code, which is longer than the width",
    "  accept p",
    "  p: a -> p,",
  }
  local description = { "    b -> p", "}", "let L = { w | |w| > 1 and", "  #a(w) = 1 and", "  #b(w) = 1 }" }
  local function file(above, inside)
    return vim.iter({ above, code, inside, description }):flatten():totable()
  end
  local before = file(
    { "# One two three four five six", "# seven.", "#", "# Eight" },
    { "    // nine ten eleven twelve thirteen fourteen" }
  )
  local after = file(
    { "# One two three four", "# five six seven.", "#", "# Eight" },
    { "    // nine ten", "    // eleven twelve", "    // thirteen", "    // fourteen" }
  )

  for _, keys in ipairs({ "gqip", "gggqG", "VGgq" }) do
    open(before)
    child:press(":set textwidth=20<CR>" .. keys)
    assert(vim.deep_equal(lines(), after), vim.inspect(lines()))
    child:press("u")
    assert(vim.deep_equal(lines(), before), vim.inspect(lines()))
  end

  child:press("ggdGiassert /a/ accepts ε, ε, ε, ε<CR># one two three four five<Esc>")
  local typed = { "assert /a/ accepts ε, ε, ε, ε", "# one two three four", "# five" }
  assert(vim.deep_equal(lines(), typed), vim.inspect(lines()))
end)

io.write(("screen: %d passed, 0 failed\n"):format(passed))
