[(automaton_body) (map_body) (description) (state_set) (symbol_set)] @indent

"}" @outdent
