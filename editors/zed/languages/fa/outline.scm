(automaton ["dfa" "nfa" "gnfa"] @context name: (_) @name) @item
(definition kind: _ @context name: (_) @name) @item
(exercise "exercise" @context name: (_) @name) @item
(map "map" @context name: (_) @name) @item
