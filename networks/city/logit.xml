<!-- Drivers misjudge costs, and those of cars the most. -->
<scenario name="logit" base="base.xml">
  <logit class="car" theta="0.5"/>
  <logit class="truck" theta="2"/>
  <skims/>
</scenario>
