<!-- The bypass, with the car trips that it induces. -->
<scenario name="induced" base="base.xml">
  <node id="bypass" x="7.818" y="4.818"/>
  <link id="bypass1-north" from="n135" to="bypass" time="1.5557" capacity="3000" length="2.074" lanes="2" type="ring"/>
  <link id="bypass1-south" from="bypass" to="n135" time="1.5557" capacity="3000" length="2.074" lanes="2" type="ring"/>
  <link id="bypass2-north" from="bypass" to="n295" time="1.7319" capacity="3000" length="2.309" lanes="2" type="ring"/>
  <link id="bypass2-south" from="n295" to="bypass" time="1.7319" capacity="3000" length="2.309" lanes="2" type="ring"/>
  <elastic class="car" elasticity="-0.5"/>
</scenario>
