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
  vim.cmd("normal q")
end)

step(":FaDiagram opens a picture", function()
  local opened
  vim.ui.open = function(path)
    opened = path
    return {}
  end
  vim.cmd("FaDiagram")
  eventually("the picture", function()
    return opened ~= nil
  end)
  assert(table.concat(vim.fn.readfile(opened)):find("<svg"))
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

step("colours and indentation", function()
  local before = text()
  assert(vim.fn.synIDattr(vim.fn.synID(3, 3, 1), "name") == "faKeyword")
  assert(vim.lsp.semantic_tokens.get_at_pos(0, 3, 9)[1].modifiers.accepting)
  vim.cmd("silent %left | silent normal gg=G")
  assert(text() == before, text())
end)

step(":checkhealth", function()
  vim.cmd("silent checkhealth fa")
  shows("OK fa ")
end)

io.write(("neovim: %d passed, 0 failed\n"):format(passed))
