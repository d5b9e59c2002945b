<instance format="XCSP3" type="SCSP">
  <variables>
    <array id="x" size="[2][2]"> 0..3 </array>
    <var id="demand" type="stochastic"> 0:0.05 1:9/20 2..3:1/4 </var>
    <var id="colour" type="symbolic"> red green </var>
  </variables>
  <constraints>
    <allDifferent> <matrix> x[][] </matrix> </allDifferent>
    <group>
      <intension> le(add(%...),%0) </intension>
      <args> 3 x[0][] </args>
      <args> 4 x[1][] </args>
    </group>
    <block>
      <sum> <list> x[0][] </list> <coeffs> 1x2 </coeffs> <condition> (gt,demand) </condition> </sum>
      <extension> <list> colour x[1][1] </list> <supports> (red,*)(green,7) </supports> </extension>
    </block>
    <slide> <list> x[][0] </list> <intension> lt(%0,%1) </intension> </slide>
    <element> <list startIndex="1"> x[0][] </list> <index> x[1][0] </index> <value> 0 </value> </element>
  </constraints>
</instance>
