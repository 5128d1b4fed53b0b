<?xml version="1.0" encoding="ISO-8859-1"?>
<corpus><!-- <s> --><body><s id="s1"><graph root="p"><terminals>
<t id="a" word="&amp;&#233;" pos="N" morph="Nom.Sg"/><t id="b" word="." pos="P"/></terminals>
<nonterminals><nt id="p" cat="NP"><edge label="HD" idref="a"/><secedge idref="b"/></nt>
</nonterminals></graph></s></body></corpus>
