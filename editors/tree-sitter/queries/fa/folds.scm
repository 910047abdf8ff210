[(automaton) (map) (definition) (assertion)] @fold
