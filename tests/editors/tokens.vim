" Writes each character of $FILE with its syntax group to $TOKENS, as JSON.
set encoding=utf-8
let &runtimepath = escape($ROOT . '/tools/editors/vim', ',') . ',' . $VIMRUNTIME
filetype plugin on
syntax on
execute 'edit' fnameescape($FILE)

let s:lines = []
for s:line in range(1, line('$'))
  let s:pieces = []
  let s:column = 1
  for s:character in split(getline(s:line), '\zs')
    let s:group = synIDattr(synID(s:line, s:column, 1), 'name')
    let s:kind = substitute(s:group, '^propgram\|Name$', '', 'g')
    call add(s:pieces, [s:kind ==# '' ? 'Plain' : s:kind, s:character])
    let s:column += len(s:character)
  endfor
  call add(s:lines, s:pieces)
endfor
call writefile([json_encode(s:lines)], $TOKENS)
quitall!
