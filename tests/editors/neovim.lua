-- One student's session in real Neovim, through the plugin. `tests/editors/run` starts it.

local passed = 0

local function step(name, body)
  body()
  passed = passed + 1
  io.write("ok: ", name, "\n")
end

local function eventually(what, condition)
  assert(vim.wait(30000, condition, 10), "gave up waiting for " .. what)
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

local function shows(part)
  eventually(part, function()
    return vim.iter(vim.api.nvim_list_wins()):any(function(window)
      return text(vim.api.nvim_win_get_buf(window)):find(part, 1, true) ~= nil
    end)
  end)
end

local function diagnostic(code, part)
  local found
  eventually(code, function()
    found = vim.iter(vim.diagnostic.get(0)):find(function(each)
      return each.code == code and each.message:find(part, 1, true)
    end)
    return found ~= nil
  end)
  return found
end

local function act(row, title)
  vim.api.nvim_win_set_cursor(0, { row, 2 })
  vim.ui.select = function(items, _, choose)
    local item = vim.iter(items):find(function(each)
      return each.action.title == title
    end)
    choose(assert(item, "there is no action " .. title))
  end
  vim.lsp.buf.code_action()
end

local folder = vim.fn.tempname()
vim.fn.mkdir(folder)

local function edit(name, lines)
  vim.fn.writefile(lines, folder .. "/" .. name)
  vim.cmd.edit(folder .. "/" .. name)
end

step("FASTA is left alone", function()
  edit("genome.fa", { ">chr1", "ACGT" })
  assert(vim.bo.filetype ~= "fa")
end)

step("a missing transition is underlined, and its quick fix mends it", function()
  edit("homework.fa", {
    "# The words that end in a.",
    "dfa M {",
    "  start p",
    "  accept q",
    "  p: a -> q, b -> p",
    "  q: a -> q",
    "}",
    "assert M == /Σ*a/",
  })
  assert(vim.bo.filetype == "fa" and vim.bo.commentstring == "# %s")
  assert(diagnostic("missing-transition", "q has no move on b").lnum == 5)
  act(6, "Loop at q on b")
  shows("q: a -> q, b -> q")
end)

step("a failed claim gives its witness", function()
  assert(diagnostic("claim-failed", '"ab" is in M but not in /Σ*a/').lnum == 7)
end)

step("hover shows the table", function()
  vim.api.nvim_win_set_cursor(0, { 2, 4 })
  vim.lsp.buf.hover()
  shows("→  p │ q  p")
  vim.cmd("fclose")
end)

step(":FaRun and :FaTable", function()
  local said
  vim.notify = function(message)
    said = message
  end
  vim.cmd("FaRun ba")
  eventually("the run", function()
    return said == "accepted: p -b-> p -a-> q, and q accepts"
  end)
  vim.cmd("FaTable")
  shows("Size:     2 states")
  vim.cmd("FaTable!")
end)

step(":FaDiagram opens a picture", function()
  local opened
  vim.ui.open = function(path)
    opened = path
    return vim.system({ "true" })
  end
  vim.cmd("FaDiagram")
  eventually("the picture", function()
    return opened ~= nil
  end)
  assert(table.concat(vim.fn.readfile(opened)):find("<svg"))
end)

step(":FaDiagram says where the picture is if no viewer opens it", function()
  for _, viewer in ipairs({ { "sh", "-c", "sleep 0.2; exit 3" }, {} }) do
    local said
    vim.notify = function(message)
      said = message
    end
    vim.ui.open = function()
      return viewer[1] and vim.system(viewer) or nil, "no handler found"
    end
    vim.cmd("FaDiagram")
    eventually("the warning", function()
      return said and said:find("no viewer opened the diagram.*M%.svg") ~= nil
    end)
  end
end)

step("Show steps opens beside the file, and the repair makes the claim hold", function()
  act(3, "Show steps: state elimination")
  shows("# State elimination: `M`")
  vim.cmd("normal q")
  diagnostic("claim-failed", "help: the claim holds if q goes to p on b")
  act(8, "Send q to p on b")
  shows("q: a -> q, b -> p")
end)

step("Convert to regex adds the regex and its claim", function()
  act(3, "Convert to regex")
  shows("regex MRegex = /(a|b)*a/\nassert M == MRegex")
  eventually("the tick", function()
    return #vim.lsp.inlay_hint.get({ bufnr = 0 }) == 2
  end)
end)

step(":FaSteps offers the methods that fit, and :FaMinimize says when there is nothing to do", function()
  vim.api.nvim_win_set_cursor(0, { 3, 2 })
  assert(vim.deep_equal(vim.fn.getcompletion("FaSteps e", "cmdline"), { "eliminate", "equations" }))
  assert(vim.deep_equal(vim.fn.getcompletion("FaConvert d", "cmdline"), { "dfa" }))
  for _, command in ipairs({ "FaSteps", "FaSteps nonsense" }) do
    local offered
    vim.ui.select = function(items)
      offered = items
    end
    vim.cmd(command)
    eventually("the methods", function()
      return offered and offered[1].name == "eliminate"
    end)
  end
  vim.cmd("FaSteps product MRegex")
  shows("# The product construction")
  vim.cmd("normal q")
  local said
  vim.lsp.handlers["window/showMessage"] = function(_, params)
    said = params.message
  end
  vim.cmd("FaMinimize")
  eventually("the answer", function()
    return said == "M is already minimal, with 2 states"
  end)
end)

step("colours and indentation", function()
  local before = text()
  assert(vim.fn.synIDattr(vim.fn.synID(3, 3, 1), "name") == "faKeyword")
  assert(vim.lsp.semantic_tokens.get_at_pos(0, 3, 9)[1].modifiers.accepting)
  vim.cmd("silent %left | silent normal gg=G")
  assert(text() == before, text())
end)

step("any method works by name, and commands work from its page, in any letter case", function()
  edit("guess.fa", { "nfa N { start p; accept q; p: a -> {p, q} }" })
  eventually("the server", function()
    return #vim.lsp.get_clients({ bufnr = 0 }) > 0
  end)
  vim.ui.select = function(_, options)
    error(options.prompt)
  end
  vim.cmd("FaSteps minimize")
  shows("The steps start from this complete DFA for `N`")
  local page = vim.api.nvim_get_current_win()
  assert(vim.bo.filetype == "markdown")
  assert(vim.deep_equal(vim.fn.getcompletion("FaSteps Su", "cmdline"), { "subset" }))
  vim.cmd("FaConvert DFA")
  shows("assert N == NDfa")
  vim.api.nvim_win_close(page, true)
end)

step("a tick goes when an import makes its claim fail", function()
  local function ticks()
    vim.cmd("redraw!")
    return #vim.lsp.inlay_hint.get({ bufnr = 0 })
  end
  vim.fn.writefile({ "regex L = /a/" }, folder .. "/lib.fa")
  edit("user.fa", { 'import "lib.fa"', "assert L is finite" })
  eventually("the tick", function()
    return ticks() == 1
  end)
  vim.fn.writefile({ "regex L = /a*/" }, folder .. "/lib.fa")
  eventually("the tick to go", function()
    return ticks() == 0
  end)
end)

step("a buffer with no name is checked, and takes the name that it is written under", function()
  vim.cmd("enew | setfiletype fa")
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { "assert /a/ is empty" })
  diagnostic("claim-failed", "not empty")
  vim.cmd("silent write " .. folder .. "/named.fa")
  eventually("the name", function()
    return vim.endswith(vim.api.nvim_buf_get_name(0), "/named.fa") and not vim.bo.modified
  end)
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { "assert /a*/ is finite" })
  diagnostic("claim-failed", "is infinite")
end)

step(":FaWhy opens the entry of the diagnostic at the cursor", function()
  vim.cmd("FaWhy")
  assert(vim.api.nvim_get_current_line() == "# claim-failed", vim.api.nvim_get_current_line())
  vim.cmd("close")
end)

step(":help fa opens the plugin's page, whose tags are current", function()
  vim.cmd("help fa")
  local page = vim.api.nvim_buf_get_name(0)
  assert(vim.endswith(page, "doc/fa.txt"), page)
  vim.fn.writefile(vim.fn.readfile(page), folder .. "/fa.txt")
  vim.cmd.helptags(folder)
  assert(vim.deep_equal(vim.fn.readfile(folder .. "/tags"), vim.fn.readfile(vim.fs.dirname(page) .. "/tags")))
  vim.cmd("close")
end)

step(":checkhealth", function()
  vim.cmd("silent checkhealth fa")
  shows("OK fa ")
end)

io.write(("neovim: %d passed, 0 failed\n"):format(passed))
