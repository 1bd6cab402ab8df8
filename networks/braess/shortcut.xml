<!-- A new road joins the two narrow ones, and slows everyone down. -->
<scenario name="shortcut" base="base.xml">
  <link id="shortcut" from="north" to="south" time="1" capacity="4000" a="0"/>
</scenario>
