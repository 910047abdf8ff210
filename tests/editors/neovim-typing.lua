-- Types into an empty file in a second, real Neovim, key by key. `tests/editors/run` starts it.

local Child = dofile("tests/editors/child.lua")

local FOR_THE_LIST = 400

local tutorial = {}
for block in table.concat(vim.fn.readfile("docs/tutorial.md"), "\n"):gmatch("```fa\n(.-)\n```") do
  table.insert(tutorial, block)
end

local folder = vim.fn.tempname()
vim.fn.mkdir(folder)
local child = Child.start(folder)

local function ask(code)
  return child:ask(code)
end

local function eventually(what, condition)
  child:wait_until(what, condition)
end

local function press(key)
  child:press(key)
end

--- `\n` is Enter.
local function type_keys(keys)
  for _, key in ipairs(vim.fn.split(keys, [[\zs]])) do
    if key == "\n" then
      vim.wait(FOR_THE_LIST)
    end
    press(({ ["\n"] = "<CR>", ["<"] = "<LT>" })[key] or key)
  end
end

local function complete(keys, label)
  type_keys(keys)
  press("<C-x><C-o>")
  eventually(label, function()
    return vim.endswith(ask("return vim.fn.getline('.'):sub(1, vim.fn.col('.') - 1)"), label)
  end)
  if ask("return vim.fn.pumvisible()") == 1 then
    press("<C-y>")
  end
end

local function expect(what, code, expected)
  local found
  local function is_expected()
    found = ask(code)
    return found == expected
  end
  assert(vim.wait(30000, is_expected, 20), ("%s:\n%s\nand not:\n%s"):format(what, found, expected))
end

local function expect_text(text)
  expect("the text is", "return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\\n')", text)
end

local function expect_diagnostics(...)
  local code = [[
    local lines = vim.tbl_map(function(found)
      return vim.diagnostic.severity[found.severity] .. " " .. found.message:match("[^\n]*")
    end, vim.diagnostic.get(0))
    table.sort(lines)
    return table.concat(lines, "\n")
  ]]
  expect("the diagnostics are", code, table.concat({ ... }, "\n"))
end

local function start(name)
  type_keys(":edit! " .. name .. "\n")
  eventually("the server", function()
    return ask("return #vim.lsp.get_clients({ bufnr = 0 })") == 1
  end)
  -- As many people have it: the list opens by itself wherever the server asks for that.
  if vim.fn.has("nvim-0.11") == 1 then
    ask("vim.lsp.completion.enable(true, vim.lsp.get_clients()[1].id, 0, { autotrigger = true })")
  end
end

local passed = 0

local function step(name, body)
  body()
  passed = passed + 1
  io.write("ok: ", name, "\n")
end

step("the tutorial's DFA is typed with only hints until its gap", function()
  start("hw.fa")
  type_keys("i# hw.fa\nalphabet {0, 1}\n\ndfa Mine {\nstart s0\naccept s3\ns0: 0 -> s0, 1 -> s1\n")
  type_keys("s1: 0 -> s0, 1 -> s2")
  expect_diagnostics("HINT s2 has no row yet", "HINT s3 has no row yet", "HINT this automaton has no `}`")
  type_keys("\ns2: 0 -> s3, 1 -> s0\ns3: 0 -> s3\n}")
  press("<Esc>")
  expect_text(tutorial[1])
  expect_diagnostics("ERROR s3 has no move on 1")
end)

step("its claims are typed, and the false one is mended", function()
  type_keys("k0f0s")
  complete("Sig", "Σ")
  press("<Esc>")
  type_keys('Go\nassert Mine accepts "110", "01101"\nassert Mine == { w | w contains 110 }')
  vim.wait(FOR_THE_LIST)
  press("<Esc>")
  expect_text(tutorial[2])
  expect_diagnostics('ERROR "1110" is in { w | w contains 110 } but not in Mine')
  type_keys("9G$r2Gkddoassert Mine is minimal")
  press("<Esc>")
  expect_text(tutorial[3])
  expect_diagnostics()
end)

step("an NFA and a regex with Σ and ε are typed, and the NFA is converted", function()
  start("nfa.fa")
  type_keys("ialphabet {a, b}\nnfa N {\nstart p\naccept r\np: a -> {p, q}, b -> p\nq: b -> r, ")
  complete("eps", "ε")
  type_keys(" -> r\n}\nregex R = /")
  press("<C-k>")
  type_keys("S**a(b|")
  complete("eps", "ε")
  type_keys(")/\nassert N == R")
  press("<Esc>")
  expect_text(
    "alphabet {a, b}\nnfa N {\n  start p\n  accept r\n  p: a -> {p, q}, b -> p\n  q: b -> r, ε -> r\n}\n"
      .. "regex R = /Σ*a(b|ε)/\nassert N == R"
  )
  expect_diagnostics()
  type_keys("3G:FaConvert d")
  press("<Tab>")
  type_keys("\n")
  expect("line 9 is", "return vim.fn.getline(9)", "dfa NDfa {")
end)

step("a description is typed over two lines, and a count is no comment", function()
  start("described.fa")
  type_keys("ialphabet {a, b}\nlet Even = { w | #a(w) is even }\nlet Both = { w | #b(w) = 0 and\n|w| is ")
  expect_diagnostics("HINT this description has no `}`")
  complete("ev", "even")
  type_keys(" }\nassert Both == Even & /a*/")
  press("<Esc>")
  expect_text(
    "alphabet {a, b}\nlet Even = { w | #a(w) is even }\nlet Both = { w | #b(w) = 0 and\n  |w| is even }\n"
      .. "assert Both == Even & /a*/"
  )
  expect_diagnostics()
  expect("`even` is", "return vim.fn.synIDattr(vim.fn.synID(2, 28, 1), 'name')", "faConditionWord")
  expect("the regex is", "return vim.fn.synIDattr(vim.fn.synID(5, 24, 1), 'name')", "faRegex")
end)

child:stop()
io.write(("typing: %d passed, 0 failed\n"):format(passed))
