" First colours. The server's semantic tokens refine them, since no word is reserved.
if exists("b:current_syntax")
  finish
endif

syntax case ignore
syntax match faOperator /->\|[=!<>]=\|[→=<>|&~!*?+≡≠⊆⊇⊊⊋∪∩¬]/
syntax match faKeyword /\v(^|[;{])@1<=\s*\zs(partial\s+dfa|g?nfa|dfa|regex|let|map|exercise|assert|import|notation|alphabet|states|start|accept)>(\s*:.*(-\>|→))@!/
syntax keyword faKeyword accepts rejects is not over else distinguishes cannot pump worth are pairwise disjoint
syntax match faKeyword /\v(<exercise\s+\k+'*\s*:\s*)@80<=(partial\s+dfa|nfa|dfa|regex)>/
syntax match faLanguage /\v(<(g?nfa|dfa|regex|let|map|exercise)\s+)@20<=\k+'*/
syntax case match
syntax match faConstant /\<[εϵλΣ]\>\|∅/
syntax match faQuoted /\v(\k|')@4<!'(\\.|[^'\\])*'/
syntax match faWord /\v"(\\.|[^"\\])*"/
syntax match faRegex +\v/(\\.|'(\\.|[^'\\])*'|\[(\\.|[^]\\])*\]|[^/\\]){1,}/+ contains=faRegexOperator,faReference
syntax match faRegexOperator /[|*?+()^∪]/ contained
syntax match faReference /<\k\+'*>/ contained
syntax region faRegex matchgroup=faKeyword start=/\v\c<%(python|javascript|rust|pcre|posix)%(\.\a+)?\z(`{1,2})`@!/ end=/\v`@1<!\z1`@!\a*|$/
syntax region faRegex matchgroup=faKeyword start=/\v\c<%(python|javascript|rust|pcre|posix)%(\.\a+)?\z(`{3,})/ end=/\v`@1<!\z1`@!\a*/
syntax match faComment +\(#\|//\).*+ contains=@Spell

" In a description, `#` starts a comment only before a space. One without its `}` ends at the next statement.
syntax cluster faInDescription contains=faBraces,faConditionWord,faConditionComment,faOperator,faConstant,faQuoted,faWord,faRegex
syntax region faDescription matchgroup=faBrace start=/\v(<(g?nfa|dfa|map)\s+\k+'*\s*)@80<!\{([^}]*(-\>|→))@!([^}]*[|∣:^{])@=/ end=/\v\}|;|^\ze\s*(partial|g?nfa|dfa|regex|let|map|exercise|assert|import|notation|alphabet)\s/ contains=@faInDescription
syntax region faBraces matchgroup=faBrace start=/{/ end=/\v\}|$/ contained contains=@faInDescription
syntax match faConditionComment +\(#\S\@!\|//\).*+ contained contains=@Spell
syntax keyword faConditionWord contained in not and or implies iff if then exists forall is mod of with does
syntax keyword faConditionWord contained divide[s] start[s] end[s] contain[s] even odd prime square
syntax keyword faConditionWord contained every some no prefix suffix substring run position

highlight default link faComment Comment
highlight default link faConditionComment Comment
highlight default link faConditionWord Keyword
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
