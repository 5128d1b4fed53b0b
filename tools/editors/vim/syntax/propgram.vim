" The grammar language of propgram. Of two items that start at one place, the later one wins.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8
let s:options = &cpoptions
set cpoptions&vim

" Vim knows no Unicode categories, so a name takes all beyond ASCII but the language's symbols.
let s:letter = '\%([0-9A-Za-z_+$.'']\|->\@!\|[^\x01-\x7f\u00a0≺⇒⇎⇔⇝→⊔]\)'
let s:name = s:letter . '\+'

" The pattern of a whole name that is one of `words`.
function! s:Word(words) abort
  return '/\%(' . join(split(a:words), '\|') . '\)' . s:letter . '\@!/'
endfunction

" A statement that starts with one of `words`, and in which no name is a category.
function! s:Statement(words, rest) abort
  execute 'syntax region propgramStatement matchgroup=propgramKeyword start=' . s:Word(a:words)
        \ 'excludenl end=/$/ end=/\ze[;}]/' a:rest . ',@propgramAnywhere'
endfunction

syntax case match
syntax sync minlines=100
syntax cluster propgramAnywhere
      \ contains=propgramComment,propgramString,propgramOperator,propgramSeparator

syntax match propgramError /[^[:space:]\u00a0]/
syntax match propgramDelimiter /[{}();:]/
execute 'syntax match propgramCategory /' . s:name . '/'
execute 'syntax match propgramFeature contained /' . s:name . '/'
execute 'syntax match propgramValue contained /' . s:name . '/'
execute 'syntax match propgramId contained /' . s:name . '/'
execute 'syntax match propgramNumber contained excludenl'
      \ '/[0-9.]\+\ze\s*\%([#;}@]\|$\)/'
execute 'syntax match propgramVariable contained /?\s*\%(' . s:name . '\)\?/'
syntax match propgramOperator /=>\|><\|->\|[<~!≺⇒⇎⇝→]\|⇔\%u0338/
syntax match propgramComment /#.*/ contains=@Spell
syntax region propgramString start=/"/ excludenl end=/"\|$/ contains=propgramEscape
syntax match propgramEscape contained /\\["\\]/

" After one of these, the statement goes on in the next line.
syntax region propgramSeparator matchgroup=propgramOperator start=/[,|⊔]/
      \ end=/\ze[^[:space:]#]/ contains=propgramComment

syntax region propgramValues contained matchgroup=propgramOperator start=/!=\|[=:]/
      \ excludenl end=/$/ end=/\ze[],;}]/
      \ contains=propgramValue,propgramVariable,propgramRegex,@propgramAnywhere
syntax region propgramRegex contained start=+/+ skip=+\\.+ excludenl end=+/\|$+
syntax region propgramConditions matchgroup=propgramDelimiter start=/\[/
      \ end=/\]/ excludenl end=/$/ end=/\ze[;}]/
      \ contains=propgramFeature,propgramValues,propgramRelation,@propgramAnywhere

" A relation holds a pattern, and `same` two features.
execute 'syntax match propgramRelation contained /' . s:name . '\ze\s*(/'
      \ 'skipwhite nextgroup=propgramTarget'
execute 'syntax match propgramRelation contained /same\ze\s*(/ skipwhite nextgroup=propgramCompared'
syntax region propgramTarget contained matchgroup=propgramDelimiter start=/(/
      \ end=/)/ excludenl end=/$/ end=/\ze[];}]/
      \ contains=propgramCategory,propgramConstant,propgramConditions,propgramTarget,@propgramAnywhere
syntax region propgramCompared contained matchgroup=propgramDelimiter start=/(/
      \ end=/)/ excludenl end=/$/ end=/\ze[];}]/ contains=propgramFeature,@propgramAnywhere

execute 'syntax match propgramConstant' s:Word('_ none')
execute 'syntax match propgramKeyword' s:Word('include start map ignore lexicon\%(\s\+open\)\?')
execute 'syntax match propgramKind' s:Word('obligation head constituency uniqueness linearity '
      \ . 'requirement exclusion agreement dependency restriction')
execute 'syntax match propgramKeyword' s:Word('keep\s\+empty order\s\+by')
execute 'syntax match propgramKeyword /pattern\ze\s\+' . s:name . '\s*=/'
      \ 'skipwhite nextgroup=propgramCategoryName'
execute 'syntax match propgramCategoryName contained /' . s:name . '/ skipwhite nextgroup=propgramOperatorName'
syntax match propgramOperatorName contained /=/

call s:Statement('feature', 'contains=propgramFeature,propgramValues')
call s:Statement('value', 'contains=propgramFeature,propgramValueName,propgramValues')
execute 'syntax match propgramValueName contained /' . s:name . '\ze\s*=/'
call s:Statement('disable', 'contains=propgramId')
call s:Statement('weight', 'contains=propgramId,propgramKind,propgramNumber')

execute 'syntax region propgramProjected contained matchgroup=propgramOperator start=/[=:]/'
      \ 'excludenl end=/$/ end=/\ze[,;}]/ end=/[[:space:]"]\@1<=\zefrom' . s:letter . '\@!/'
      \ 'contains=propgramValue,@propgramAnywhere'
call s:Statement('project', 'end=' . s:Word('from shared\s\+by') . ' contains=propgramFeature,propgramProjected')

syntax match propgramAnnotation /@\s*name/ skipwhite nextgroup=propgramId
syntax match propgramAnnotation /@\s*weight/ skipwhite nextgroup=propgramNumber
syntax match propgramAnnotation /@\s*\%(message\|fix\)/
syntax match propgramAnnotation /@\s*severity/ skipwhite nextgroup=propgramConstantName
execute 'syntax match propgramConstantName contained' s:Word('error warning note')
execute 'syntax region propgramSeverities matchgroup=propgramKeyword'
      \ 'start=/severity\ze\s\+\%(' . s:name . '\|"\%([^"\\]\|\\.\)*"\)\s\+\a/'
      \ 'matchgroup=propgramConstantName end=/\s\@1<=\%(error\|warning\|note\)\ze\s*\%($\|[;#]\)/'
      \ 'excludenl end=/$/ contains=propgramId,propgramKind,@propgramAnywhere'

" An entry of the lexicon, whose word may be spelled like a keyword.
execute 'syntax match propgramWord /' . s:name . '\ze\s*:/'

highlight default link propgramAnnotation PreProc
highlight default link propgramCategory Type
highlight default link propgramConstantName propgramConstant
highlight default link propgramComment Comment
highlight default link propgramConstant Constant
highlight default link propgramDelimiter Delimiter
highlight default link propgramError Error
highlight default link propgramEscape SpecialChar
highlight default link propgramFeature Identifier
highlight default link propgramId Function
highlight default link propgramOperatorName propgramOperator
highlight default link propgramKeyword Keyword
highlight default link propgramKind Statement
highlight default link propgramNumber Number
highlight default link propgramOperator Operator
highlight default link propgramCategoryName propgramCategory
highlight default link propgramRegex String
highlight default link propgramRelation Function
highlight default link propgramString String
highlight default link propgramValue Constant
highlight default link propgramValueName propgramValue
highlight default link propgramVariable Special
highlight default link propgramWord String

let b:current_syntax = 'propgram'
let &cpoptions = s:options
