<!-- Five tolls on the bridges, ranked. -->
<scenario name="toll-sweep" base="base.xml">
  <sweep name="toll" first="0" last="2" step="0.5"/>
  <set type="bridge" toll="{toll}"/>
</scenario>
