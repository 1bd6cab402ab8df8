<!-- The best toll and capacity for the bridges. -->
<scenario name="best-toll" base="base.xml">
  <decide type="bridge" what="toll" max="5" together="true"/>
  <decide type="bridge" what="capacity" max="1200" cost="0.2" together="true"/>
</scenario>
