; Generated from editors/tree-sitter/queries/fa/highlights.scm. Edit that, and run editors/tree-sitter/generate.
; Of two patterns for one node, the later wins.

[
  "alphabet" "notation" "import" "as" "with" "let" "regex" "over" "exercise" "map"
  "dfa" "nfa" "gnfa" "partial" "states" "start" "accept" "positions" "else"
  "assert" "accepts" "rejects" "in" "is" "not" "are" "pairwise" "disjoint" "distinguishes" "cannot" "pump" "worth"
  "and" "or" "implies" "iff" "if" "then" "exists" "forall" "mod"
  "every" "some" "no" "prefix" "suffix" "substring" "run" "position" "of"
  "does" "divide" "divides" "starts" "end" "ends" "contain" "contains"
  (property)
  (setting)
  (dialect)
  (flags)
] @keyword

[(language) (reference)] @type

(function) @function

(state) @variable

; A state may be spelt like a keyword.
(state _ @variable)

[(symbol) (class) (word) (path)] @string

; Only the alphabet tells a description's symbols from its variables.
[(letters) (superscript)] @variable.parameter

[(epsilon) (empty_set) (any_symbol)] @constant.builtin

(number) @constant.numeric

["/" (fenced_text)] @string.regexp

["=" "_" (operator) (arrow) (notation_sign) (all_states)] @operator

["(" ")" "[" "]" "{" "}"] @punctuation.bracket

["," ":" ";"] @punctuation.delimiter

(comment) @comment
