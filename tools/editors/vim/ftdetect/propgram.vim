autocmd BufNewFile,BufRead *.pg,*.lexicon set filetype=propgram
