<!-- Drivers misjudge costs, and those of cars the most. -->
<scenario name="logit" base="base.xml">
  <logit class="car" theta="2"/>
  <logit class="truck" theta="5"/>
  <skims/>
</scenario>
