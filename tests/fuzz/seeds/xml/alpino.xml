<alpino_ds><node cat="np" rel="top"><node begin="1" pt="n" word="thee" rel="hd"/>
<node index="1" rel="su"/><node begin="0" pos="det" word="de"/></node>
<sentence sentid="a"><![CDATA[de thee]]></sentence></alpino_ds>
