autocmd BufNewFile,BufRead *.pg setfiletype propgram
" Other programs have lexicons too.
autocmd BufNewFile,BufRead *.lexicon
      \ if search('^\s*lexicon\%(\s\+open\)\?\s*{', 'cnw') | setfiletype propgram | endif
