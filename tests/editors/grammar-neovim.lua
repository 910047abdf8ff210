-- The tree-sitter grammar in real Neovim, set up as the manual says. Its argument is a checkout with the parser built.

local function read(path)
  return table.concat(vim.fn.readfile(path), "\n")
end

local function same(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual) .. " is not " .. vim.inspect(expected))
end

local setup = read("docs/other-editors.md"):match("```lua\n(.-)```")
assert(loadstring((setup:gsub("/path/to/checkout", arg[1]))))()

local function open(lines)
  vim.cmd.new()
  vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
  vim.bo.filetype = "fa"
end

local function tree()
  return vim.treesitter.get_parser():parse(true)[1]:root():sexpr()
end

local function colours_and_folds()
  open({ "dfa M {", "  start start", "  start: a -> start", "}", "assert M is empty" })
  tree()

  local function colour(row, column)
    local captures = vim.treesitter.get_captures_at_pos(0, row, column)
    return captures[#captures].capture
  end
  same({ colour(0, 4), colour(1, 2), colour(1, 8) }, { "type", "keyword", "property" })
  same({ colour(2, 2), colour(2, 9), colour(2, 11) }, { "property", "string", "operator" })

  vim.cmd("normal! zxggzc")
  same(vim.fn.foldclosedend(1), 4)
end

-- A query that names a node which the grammar lacks would leave its editor with no colours.
local function every_editors_queries_fit_the_grammar()
  for _, folder in ipairs({ "tree-sitter/queries", "helix/queries", "zed/languages" }) do
    local paths = vim.fn.glob("editors/" .. folder .. "/fa/*.scm", false, true)
    assert(#paths > 0, folder)

    for _, path in ipairs(paths) do
      vim.treesitter.query.parse("fa", read(path))
    end
  end
end

-- An editor parses only what changed, and the scanner's state must not carry an old error over.
local function retyping_a_line_restores_the_tree()
  local paths = vim.fn.glob("examples/*.fa", false, true)
  assert(#paths > 0)

  for _, path in ipairs(paths) do
    local lines = vim.fn.readfile(path)
    open(lines)
    local whole = tree()

    for number, line in ipairs(lines) do
      local row = number - 1
      vim.api.nvim_buf_set_text(0, row, 0, row, #line, {})

      local column = 0
      for _, character in ipairs(vim.fn.split(line, [[\zs]])) do
        tree()
        vim.api.nvim_buf_set_text(0, row, column, row, column, { character })
        column = column + #character
      end
      assert(tree() == whole, path .. ":" .. number)
    end
  end
end

colours_and_folds()
every_editors_queries_fit_the_grammar()
retyping_a_line_restores_the_tree()
io.write("ok: Neovim ", tostring(vim.version()), "\n")
