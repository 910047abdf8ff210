" First colours. The server's semantic tokens refine them, since no word is reserved.
if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax match faOperator /->\|[=!<>]=\|[→=<>|&~!*?+≡≠⊆⊇⊊⊋∪∩¬]/
syntax match faKeyword /\v(^|[;{])@1<=\s*\zs(partial\s+dfa|g?nfa|dfa|regex|let|assert|import|notation|alphabet|states|start|accept)>(\s*:.*(-\>|→))@!/
syntax keyword faKeyword accepts rejects is not over else
syntax match faLanguage /\v(<(g?nfa|dfa|regex|let)\s+)@20<=\k+'*/
syntax case match
syntax match faConstant /\<[εϵλΣ]\>\|∅/
syntax match faQuoted /\v(\k|')@4<!'(\\.|[^'\\])*'/
syntax match faWord /\v"(\\.|[^"\\])*"/
syntax match faRegex +\v/(\\.|'(\\.|[^'\\])*'|\[(\\.|[^]\\])*\]|[^/\\]){1,}/+ contains=faRegexOperator,faReference
syntax match faRegexOperator /[|*?+()^∪]/ contained
syntax match faReference /<\k\+'*>/ contained
syntax match faComment +\(#\|//\).*+ contains=@Spell

highlight default link faComment Comment
highlight default link faConstant Constant
highlight default link faKeyword Keyword
highlight default link faLanguage Function
highlight default link faOperator Operator
highlight default link faQuoted Character
highlight default link faReference Function
highlight default link faRegex String
highlight default link faRegexOperator Operator
highlight default link faWord String

let b:current_syntax = "fa"
