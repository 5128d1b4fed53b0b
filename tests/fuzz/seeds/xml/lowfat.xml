<book><sentence><p><milestone unit="verse" id="A 1:1"/></p><wg class="np" role="s">
<w xml:id="n2" class="noun" case="x">b</w><wg><w xml:id="n1" class="det">a</w></wg></wg></sentence></book>
