<!-- The middle bridge is closed. -->
<scenario name="bridge-closure" base="base.xml">
  <close link="bridge2-north"/>
  <close link="bridge2-south"/>
</scenario>
