(automaton body: (_) @function.inside) @function.around
(definition body: (_) @function.inside) @function.around
(map body: (_) @function.inside) @function.around

(assertion claim: (_) @test.inside) @test.around

(row) @entry.around
(map_rule) @entry.around

(row (move) @parameter.inside @parameter.around)
(call argument: (_) @parameter.inside @parameter.around)

(comment) @comment.inside
(comment)+ @comment.around
