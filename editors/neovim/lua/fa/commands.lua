-- The :Fa… commands. Each is about the language at the cursor, and asks for what it is not told.
local server = require("fa.server")

local M = {}

--- What :FaConvert offers, with the server's command for each.
local CONVERSIONS = {
  { name = "dfa", command = "fa.convertToDfa" },
  { name = "nfa", command = "fa.convertToNfa" },
  { name = "regex", command = "fa.convertToRegex" },
  { name = "minimal", command = "fa.minimize" },
  { name = "python", command = "fa.convertToPython" },
  { name = "javascript", command = "fa.convertToJavaScript" },
  { name = "rust", command = "fa.convertToRust" },
  { name = "pcre", command = "fa.convertToPcre" },
  { name = "posix", command = "fa.convertToPosix" },
}

--- The same for :FaRewrite.
local REWRITES = {
  { name = "complete", command = "fa.complete" },
  { name = "eliminate-state", command = "fa.eliminateState" },
  { name = "minimize", command = "fa.minimizeInPlace" },
  { name = "non-restarting", command = "fa.makeNonRestarting" },
  { name = "regex", command = "fa.replaceWithRegex" },
  { name = "remove-epsilon", command = "fa.removeEpsilonMoves" },
  { name = "simplify", command = "fa.simplifyRegex" },
}

---@param choices { name: string }[]
---@return string[]
local function names(choices)
  return vim.tbl_map(function(choice)
    return choice.name
  end, choices)
end

---@param words string[]
---@param start string
---@return string[]
local function starting_with(words, start)
  return vim.tbl_filter(function(word)
    return vim.startswith(word:lower(), start:lower())
  end, words)
end

--- The choice that has this name, in any letter case unless that tells two apart.
---@param choices { name: string }[]
---@param name string?
---@return table?
local function find(choices, name)
  local found
  for _, choice in ipairs(choices) do
    if choice.name == name then
      return choice
    elseif name and choice.name:lower() == name:lower() then
      found = found or choice
    end
  end
  return found
end

--- Goes on with the choice that has this name, or else with one that the user picks.
---@param choices { name: string, title: string? }[]
---@param name string?
---@param prompt string
---@param go_on fun(choice: table)
local function choose(choices, name, prompt, go_on)
  local named = find(choices, name)
  if named then
    return go_on(named)
  end

  if name then
    prompt = ("`%s` does not fit. %s"):format(name, prompt)
  end
  local function describe(choice)
    return choice.title and ("%s: %s"):format(choice.name, choice.title) or choice.name
  end
  vim.ui.select(choices, { prompt = prompt, format_item = describe }, function(choice)
    if choice then
      go_on(choice)
    end
  end)
end

---@param subject table
---@param name string?
---@param prompt string
---@param go_on fun(name: string)
local function choose_language(subject, name, prompt, go_on)
  local choices = vim.tbl_map(function(language)
    return { name = language }
  end, subject.languages)
  choose(choices, name, prompt, function(choice)
    go_on(choice.name)
  end)
end

--- Finds out which language is meant: the one at the place, or else one that the user picks.
---@param place table
---@param go_on fun(place: table, subject: table)
local function with_subject(place, go_on)
  server.request("fa/subject", place, function(subject)
    if type(subject.name) == "string" then
      go_on(place, subject)
    elseif #subject.languages == 0 then
      server.warn("this file has no automaton or regex yet")
    else
      choose_language(subject, nil, "Which language?", function(name)
        with_subject(vim.tbl_extend("force", place, { name = name }), go_on)
      end)
    end
  end)
end

---@param command string
---@param place table
local function send(command, place)
  server.request("workspace/executeCommand", { command = command, arguments = { place } })
end

---@param command string
local function execute(command)
  with_subject(server.place(), function(place)
    send(command, place)
  end)
end

--- Shows the steps of a method, once it has the language or the word that it needs.
---@param place table
---@param subject table
---@param method { name: string, needs: string? }
---@param argument string?
local function show_steps(place, subject, method, argument)
  -- It is given nothing if the user cancels.
  local function show(given)
    if given then
      local params = vim.tbl_extend("force", place, { method = method.name, argument = given })
      send("fa.showSteps", params)
    end
  end

  if method.needs == "language" then
    choose_language(subject, argument, "With which language?", show)
  elseif method.needs == "word" and not argument then
    vim.ui.input({ prompt = "A word to pump: " }, show)
  else
    show(argument or "")
  end
end

---@param method string?
---@param argument string?
local function steps(method, argument)
  with_subject(server.place(), function(place, subject)
    -- A method that is not on offer still works, from another form of the language.
    local other = find(subject.otherMethods or {}, method)
    local methods = other and { other } or subject.methods

    choose(methods, method, ("Steps for %s:"):format(subject.name), function(chosen)
      show_steps(place, subject, chosen, argument)
    end)
  end)
end

--- Completes a method, or the second language of a product.
---@param start string
---@param line string
---@return string[]
local function complete_steps(start, line)
  local method = line:match("^%s*%S+%s+(%S+)%s")
  local subject = server.answer_now("fa/subject") or { methods = {}, languages = {} }
  if method then
    return method:lower() == "product" and starting_with(subject.languages, start) or {}
  end
  return starting_with(names(subject.methods), start)
end

---@param word string
local function run(word)
  with_subject(server.place(), function(place)
    server.request("fa/run", vim.tbl_extend("force", place, { word = word }), function(result)
      vim.notify((result.accepted and "accepted: " or "rejected: ") .. result.story)
    end)
  end)
end

--- Moves to a window that shows the buffer. Says whether the buffer is still there.
---@param buffer integer
---@return boolean
local function go_to(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    server.warn("the file that this page is about is closed")
    return false
  end

  if vim.api.nvim_get_current_buf() == buffer then
    return true
  end

  local has_window = vim.fn.win_gotoid(vim.fn.bufwinid(buffer)) ~= 0
  if not has_window then
    vim.cmd.sbuffer(buffer)
  end
  return true
end

--- In a table or steps, the commands are about the file that they came from.
---@param buffer integer
---@return integer
local function source_of(buffer)
  return vim.b[buffer].fa_source or buffer
end

--- Completes :FaSteps in the source's window, since the answer depends on the cursor there.
---@param source integer
---@param start string
---@param line string
---@return string[]
local function complete_steps_in(source, start, line)
  local window = vim.api.nvim_get_current_buf() == source and 0 or vim.fn.bufwinid(source)
  if window == -1 then
    return {}
  end
  return vim.api.nvim_win_call(window, function()
    return complete_steps(start, line)
  end)
end

--- Gives a buffer the commands.
---@param buffer integer
function M.register(buffer)
  local function define(name, action, options)
    vim.api.nvim_buf_create_user_command(buffer, name, function(call)
      if go_to(source_of(buffer)) then
        action(call)
      end
    end, options)
  end

  --- A command that is one of the server's.
  local function plain(name, command, desc)
    define(name, function()
      execute(command)
    end, { desc = desc })
  end

  --- A command whose argument picks one of the server's.
  local function one_of(name, choices, prompt, desc)
    local function complete(start)
      return starting_with(names(choices), start)
    end
    define(name, function(call)
      choose(choices, call.fargs[1], prompt, function(choice)
        execute(choice.command)
      end)
    end, { nargs = "?", complete = complete, desc = desc })
  end

  plain("FaUpdate", "fa.updateConversion", "Do again the conversions that are out of date")
  plain("FaDiagram", "fa.showDiagram", "Open the state diagram")
  plain("FaMinimize", "fa.minimize", "Add the minimal DFA below")
  one_of("FaConvert", CONVERSIONS, "Convert to:", "Add another form of the language below")
  one_of("FaRewrite", REWRITES, "Rewrite:", "Rewrite the declaration in place")

  define("FaTable", function(call)
    if call.bang then
      require("fa.table").close()
    else
      with_subject(server.place(), require("fa.table").open)
    end
  end, { bang = true, desc = "Show the transition table beside the file, or with ! close it" })

  define("FaWhy", function()
    require("fa").why()
  end, { desc = "Explain the diagnostic at the cursor" })

  define("FaRun", function(call)
    run(call.args)
  end, { nargs = "?", desc = "Run a word" })

  local function complete_here(start, line)
    return complete_steps_in(source_of(buffer), start, line)
  end
  define("FaSteps", function(call)
    -- A word to pump may have spaces between its symbols.
    local argument = call.fargs[2] and table.concat(call.fargs, " ", 2)
    steps(call.fargs[1], argument)
  end, { nargs = "*", complete = complete_here, desc = "Show a construction step by step" })
end

return M
