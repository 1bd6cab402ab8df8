<!-- Invented by tools/make-city with seed 1. Units: minutes, kilometres. -->
<network version="1" length-unit="km" time-unit="minutes">
  <node id="z1" x="4.712" y="4.902" zone="true"/>
  <node id="z2" x="4.202" y="4.962" zone="true"/>
  <node id="z3" x="5.290" y="4.357" zone="true"/>
  <node id="z4" x="4.499" y="5.864" zone="true"/>
  <node id="z5" x="4.433" y="3.955" zone="true"/>
  <node id="z6" x="6.058" y="5.252" zone="true"/>
  <node id="z7" x="3.165" y="5.529" zone="true"/>
  <node id="z8" x="5.478" y="3.348" zone="true"/>
  <node id="z9" x="4.944" y="6.356" zone="true"/>
  <node id="z10" x="3.398" y="4.096" zone="true"/>
  <node id="z11" x="6.746" y="4.188" zone="true"/>
  <node id="z12" x="3.517" y="6.497" zone="true"/>
  <node id="z13" x="4.556" y="2.896" zone="true"/>
  <node id="z14" x="6.485" y="6.224" zone="true"/>
  <node id="z15" x="2.116" y="5.578" zone="true"/>
  <node id="z16" x="6.542" y="2.699" zone="true"/>
  <node id="z17" x="4.362" y="7.347" zone="true"/>
  <node id="z18" x="3.078" y="3.095" zone="true"/>
  <node id="z19" x="7.229" y="4.602" zone="true"/>
  <node id="z20" x="2.466" y="6.544" zone="true"/>
  <node id="z21" x="5.619" y="1.838" zone="true"/>
  <node id="z22" x="5.888" y="7.209" zone="true"/>
  <node id="z23" x="1.841" y="4.547" zone="true"/>
  <node id="z24" x="7.518" y="3.062" zone="true"/>
  <node id="z25" x="3.327" y="8.011" zone="true"/>
  <node id="z26" x="3.675" y="2.014" zone="true"/>
  <node id="z27" x="7.470" y="6.036" zone="true"/>
  <node id="z28" x="1.555" y="6.045" zone="true"/>
  <node id="z29" x="6.656" y="1.762" zone="true"/>
  <node id="z30" x="5.374" y="8.286" zone="true"/>
  <node id="z31" x="2.038" y="3.045" zone="true"/>
  <node id="z32" x="8.366" y="4.033" zone="true"/>
  <node id="z33" x="1.796" y="8.080" zone="true"/>
  <node id="z34" x="4.638" y="1.389" zone="true"/>
  <node id="z35" x="7.328" y="7.017" zone="true"/>
  <node id="z36" x="0.697" y="5.009" zone="true"/>
  <node id="z37" x="8.144" y="2.046" zone="true"/>
  <node id="z38" x="3.866" y="8.947" zone="true"/>
  <node id="z39" x="2.603" y="1.562" zone="true"/>
  <node id="z40" x="8.557" y="5.512" zone="true"/>
  <node id="z41" x="0.915" y="7.031" zone="true"/>
  <node id="z42" x="6.112" y="0.770" zone="true"/>
  <node id="z43" x="6.410" y="8.648" zone="true"/>
  <node id="z44" x="0.983" y="3.520" zone="true"/>
  <node id="z45" x="8.976" y="2.946" zone="true"/>
  <node id="z46" x="2.417" y="9.049" zone="true"/>
  <node id="n1" x="0.375" y="0.257"/>
  <node id="n2" x="0.745" y="0.239"/>
  <node id="n3" x="1.288" y="0.304"/>
  <node id="n4" x="1.863" y="0.202"/>
  <node id="n5" x="2.195" y="0.374"/>
  <node id="n6" x="2.784" y="0.354"/>
  <node id="n7" x="3.189" y="0.269"/>
  <node id="n8" x="3.848" y="0.195"/>
  <node id="n9" x="4.397" y="0.307"/>
  <node id="n10" x="4.696" y="0.069"/>
  <node id="n11" x="5.308" y="0.218"/>
  <node id="n12" x="5.773" y="0.002"/>
  <node id="n13" x="6.282" y="-0.099"/>
  <node id="n14" x="6.738" y="-0.069"/>
  <node id="n15" x="7.298" y="-0.171"/>
  <node id="n16" x="7.740" y="-0.228"/>
  <node id="n17" x="8.290" y="-0.258"/>
  <node id="n18" x="8.694" y="-0.176"/>
  <node id="n19" x="9.311" y="-0.247"/>
  <node id="n20" x="9.730" y="-0.186"/>
  <node id="n21" x="0.435" y="0.616"/>
  <node id="n22" x="0.819" y="0.789"/>
  <node id="n23" x="1.402" y="0.867"/>
  <node id="n24" x="1.838" y="0.864"/>
  <node id="n25" x="2.393" y="0.756"/>
  <node id="n26" x="2.875" y="0.881"/>
  <node id="n27" x="3.432" y="0.782"/>
  <node id="n28" x="3.875" y="0.652"/>
  <node id="n29" x="4.299" y="0.784"/>
  <node id="n30" x="4.837" y="0.601"/>
  <node id="n31" x="5.366" y="0.666"/>
  <node id="n32" x="5.894" y="0.536"/>
  <node id="n33" x="6.342" y="0.506"/>
  <node id="n34" x="6.917" y="0.449"/>
  <node id="n35" x="7.332" y="0.385"/>
  <node id="n36" x="7.752" y="0.234"/>
  <node id="n37" x="8.400" y="0.394"/>
  <node id="n38" x="8.876" y="0.227"/>
  <node id="n39" x="9.283" y="0.223"/>
  <node id="n40" x="9.961" y="0.265"/>
  <node id="n41" x="0.398" y="1.279"/>
  <node id="n42" x="0.831" y="1.243"/>
  <node id="n43" x="1.489" y="1.288"/>
  <node id="n44" x="1.881" y="1.240"/>
  <node id="n45" x="2.400" y="1.400"/>
  <node id="n46" x="2.781" y="1.359"/>
  <node id="n47" x="3.460" y="1.366"/>
  <node id="n48" x="3.943" y="1.323"/>
  <node id="n49" x="4.394" y="1.232"/>
  <node id="n50" x="4.874" y="1.075"/>
  <node id="n51" x="5.471" y="1.136"/>
  <node id="n52" x="5.824" y="1.065"/>
  <node id="n53" x="6.386" y="0.973"/>
  <node id="n54" x="6.856" y="0.953"/>
  <node id="n55" x="7.417" y="0.912"/>
  <node id="n56" x="7.881" y="0.731"/>
  <node id="n57" x="8.330" y="0.717"/>
  <node id="n58" x="8.908" y="0.829"/>
  <node id="n59" x="9.455" y="0.787"/>
  <node id="n60" x="9.959" y="0.651"/>
  <node id="n61" x="0.475" y="1.737"/>
  <node id="n62" x="0.808" y="1.634"/>
  <node id="n63" x="1.293" y="1.827"/>
  <node id="n64" x="1.845" y="1.705"/>
  <node id="n65" x="2.427" y="1.765"/>
  <node id="n66" x="2.805" y="1.721"/>
  <node id="n67" x="3.406" y="1.708"/>
  <node id="n68" x="3.850" y="1.801"/>
  <node id="n69" x="4.390" y="1.679"/>
  <node id="n70" x="4.894" y="1.568"/>
  <node id="n71" x="5.375" y="1.604"/>
  <node id="n72" x="5.831" y="1.478"/>
  <node id="n73" x="6.488" y="1.507"/>
  <node id="n74" x="6.836" y="1.468"/>
  <node id="n75" x="7.470" y="1.282"/>
  <node id="n76" x="7.794" y="1.257"/>
  <node id="n77" x="8.448" y="1.213"/>
  <node id="n78" x="8.945" y="1.289"/>
  <node id="n79" x="9.410" y="1.161"/>
  <node id="n80" x="10.005" y="1.271"/>
  <node id="n81" x="0.389" y="2.138"/>
  <node id="n82" x="0.918" y="2.217"/>
  <node id="n83" x="1.402" y="2.232"/>
  <node id="n84" x="1.914" y="2.194"/>
  <node id="n85" x="2.341" y="2.403"/>
  <node id="n86" x="2.968" y="2.254"/>
  <node id="n87" x="3.464" y="2.239"/>
  <node id="n88" x="3.982" y="2.308"/>
  <node id="n89" x="4.367" y="2.164"/>
  <node id="n90" x="4.777" y="2.256"/>
  <node id="n91" x="5.283" y="2.191"/>
  <node id="n92" x="5.987" y="2.079"/>
  <node id="n93" x="6.313" y="2.085"/>
  <node id="n94" x="6.989" y="1.990"/>
  <node id="n95" x="7.387" y="1.860"/>
  <node id="n96" x="7.851" y="1.770"/>
  <node id="n97" x="8.423" y="1.773"/>
  <node id="n98" x="8.818" y="1.663"/>
  <node id="n99" x="9.422" y="1.677"/>
  <node id="n100" x="9.885" y="1.667"/>
  <node id="n101" x="0.428" y="2.787"/>
  <node id="n102" x="0.740" y="2.674"/>
  <node id="n103" x="1.309" y="2.878"/>
  <node id="n104" x="1.909" y="2.756"/>
  <node id="n105" x="2.283" y="2.838"/>
  <node id="n106" x="2.921" y="2.891"/>
  <node id="n107" x="3.312" y="2.865"/>
  <node id="n108" x="3.888" y="2.751"/>
  <node id="n109" x="4.453" y="2.660"/>
  <node id="n110" x="4.896" y="2.582"/>
  <node id="n111" x="5.274" y="2.711"/>
  <node id="n112" x="5.783" y="2.621"/>
  <node id="n113" x="6.368" y="2.580"/>
  <node id="n114" x="6.817" y="2.410"/>
  <node id="n115" x="7.301" y="2.468"/>
  <node id="n116" x="7.869" y="2.434"/>
  <node id="n117" x="8.432" y="2.208"/>
  <node id="n118" x="8.858" y="2.163"/>
  <node id="n119" x="9.245" y="2.128"/>
  <node id="n120" x="9.927" y="2.269"/>
  <node id="n121" x="0.358" y="3.164"/>
  <node id="n122" x="0.812" y="3.302"/>
  <node id="n123" x="1.259" y="3.286"/>
  <node id="n124" x="1.725" y="3.199"/>
  <node id="n125" x="2.235" y="3.386"/>
  <node id="n126" x="2.800" y="3.390"/>
  <node id="n127" x="3.277" y="3.232"/>
  <node id="n128" x="3.849" y="3.327"/>
  <node id="n129" x="4.179" y="3.256"/>
  <node id="n130" x="4.696" y="3.088"/>
  <node id="n131" x="5.371" y="3.020"/>
  <node id="n132" x="5.729" y="3.171"/>
  <node id="n133" x="6.269" y="2.920"/>
  <node id="n134" x="6.713" y="2.888"/>
  <node id="n135" x="7.340" y="2.800"/>
  <node id="n136" x="7.877" y="2.808"/>
  <node id="n137" x="8.390" y="2.878"/>
  <node id="n138" x="8.741" y="2.696"/>
  <node id="n139" x="9.281" y="2.634"/>
  <node id="n140" x="9.820" y="2.604"/>
  <node id="n141" x="0.100" y="3.805"/>
  <node id="n142" x="0.663" y="3.761"/>
  <node id="n143" x="1.197" y="3.730"/>
  <node id="n144" x="1.612" y="3.882"/>
  <node id="n145" x="2.312" y="3.903"/>
  <node id="n146" x="2.623" y="3.734"/>
  <node id="n147" x="3.234" y="3.887"/>
  <node id="n148" x="3.718" y="3.796"/>
  <node id="n149" x="4.244" y="3.665"/>
  <node id="n150" x="4.717" y="3.631"/>
  <node id="n151" x="5.152" y="3.529"/>
  <node id="n152" x="5.660" y="3.670"/>
  <node id="n153" x="6.197" y="3.538"/>
  <node id="n154" x="6.740" y="3.542"/>
  <node id="n155" x="7.184" y="3.345"/>
  <node id="n156" x="7.670" y="3.294"/>
  <node id="n157" x="8.285" y="3.375"/>
  <node id="n158" x="8.665" y="3.214"/>
  <node id="n159" x="9.218" y="3.239"/>
  <node id="n160" x="9.729" y="3.149"/>
  <node id="n161" x="0.012" y="4.143"/>
  <node id="n162" x="0.523" y="4.251"/>
  <node id="n163" x="1.023" y="4.177"/>
  <node id="n164" x="1.647" y="4.245"/>
  <node id="n165" x="2.181" y="4.298"/>
  <node id="n166" x="2.697" y="4.220"/>
  <node id="n167" x="3.118" y="4.346"/>
  <node id="n168" x="3.524" y="4.354"/>
  <node id="n169" x="4.045" y="4.279"/>
  <node id="n170" x="4.724" y="4.244"/>
  <node id="n171" x="5.078" y="4.034"/>
  <node id="n172" x="5.620" y="4.156"/>
  <node id="n173" x="6.072" y="4.091"/>
  <node id="n174" x="6.538" y="4.035"/>
  <node id="n175" x="7.014" y="3.847"/>
  <node id="n176" x="7.706" y="3.901"/>
  <node id="n177" x="8.207" y="3.863"/>
  <node id="n178" x="8.671" y="3.792"/>
  <node id="n179" x="9.046" y="3.707"/>
  <node id="n180" x="9.542" y="3.752"/>
  <node id="n181" x="0.056" y="4.645"/>
  <node id="n182" x="0.423" y="4.842"/>
  <node id="n183" x="1.087" y="4.782"/>
  <node id="n184" x="1.528" y="4.868"/>
  <node id="n185" x="2.009" y="4.777"/>
  <node id="n186" x="2.483" y="4.743"/>
  <node id="n187" x="2.914" y="4.813"/>
  <node id="n188" x="3.501" y="4.770"/>
  <node id="n189" x="3.923" y="4.686"/>
  <node id="n190" x="4.439" y="4.591"/>
  <node id="n191" x="4.966" y="4.693"/>
  <node id="n192" x="5.496" y="4.542"/>
  <node id="n193" x="6.044" y="4.446"/>
  <node id="n194" x="6.411" y="4.451"/>
  <node id="n195" x="7.019" y="4.420"/>
  <node id="n196" x="7.505" y="4.375"/>
  <node id="n197" x="8.070" y="4.230"/>
  <node id="n198" x="8.518" y="4.245"/>
  <node id="n199" x="8.958" y="4.203"/>
  <node id="n200" x="9.532" y="4.295"/>
  <node id="n201" x="0.011" y="5.150"/>
  <node id="n202" x="0.452" y="5.140"/>
  <node id="n203" x="0.825" y="5.273"/>
  <node id="n204" x="1.503" y="5.216"/>
  <node id="n205" x="1.978" y="5.384"/>
  <node id="n206" x="2.378" y="5.339"/>
  <node id="n207" x="2.996" y="5.253"/>
  <node id="n208" x="3.464" y="5.307"/>
  <node id="n209" x="3.940" y="5.297"/>
  <node id="n210" x="4.507" y="5.274"/>
  <node id="n211" x="4.935" y="5.050"/>
  <node id="n212" x="5.365" y="5.002"/>
  <node id="n213" x="5.935" y="5.061"/>
  <node id="n214" x="6.321" y="4.985"/>
  <node id="n215" x="6.967" y="4.854"/>
  <node id="n216" x="7.423" y="4.761"/>
  <node id="n217" x="7.970" y="4.687"/>
  <node id="n218" x="8.525" y="4.818"/>
  <node id="n219" x="8.948" y="4.671"/>
  <node id="n220" x="9.510" y="4.806"/>
  <node id="n221" x="-0.254" y="5.760"/>
  <node id="n222" x="0.400" y="5.775"/>
  <node id="n223" x="0.869" y="5.759"/>
  <node id="n224" x="1.418" y="5.895"/>
  <node id="n225" x="1.799" y="5.866"/>
  <node id="n226" x="2.310" y="5.723"/>
  <node id="n227" x="2.787" y="5.699"/>
  <node id="n228" x="3.415" y="5.856"/>
  <node id="n229" x="3.741" y="5.740"/>
  <node id="n230" x="4.305" y="5.589"/>
  <node id="n231" x="4.780" y="5.566"/>
  <node id="n232" x="5.380" y="5.455"/>
  <node id="n233" x="5.757" y="5.491"/>
  <node id="n234" x="6.220" y="5.473"/>
  <node id="n235" x="6.848" y="5.461"/>
  <node id="n236" x="7.261" y="5.287"/>
  <node id="n237" x="7.834" y="5.238"/>
  <node id="n238" x="8.344" y="5.195"/>
  <node id="n239" x="8.865" y="5.286"/>
  <node id="n240" x="9.393" y="5.309"/>
  <node id="n241" x="-0.249" y="6.197"/>
  <node id="n242" x="0.320" y="6.299"/>
  <node id="n243" x="0.757" y="6.245"/>
  <node id="n244" x="1.194" y="6.205"/>
  <node id="n245" x="1.809" y="6.216"/>
  <node id="n246" x="2.296" y="6.306"/>
  <node id="n247" x="2.844" y="6.339"/>
  <node id="n248" x="3.346" y="6.175"/>
  <node id="n249" x="3.742" y="6.234"/>
  <node id="n250" x="4.200" y="6.174"/>
  <node id="n251" x="4.710" y="6.127"/>
  <node id="n252" x="5.132" y="6.051"/>
  <node id="n253" x="5.730" y="5.962"/>
  <node id="n254" x="6.219" y="6.007"/>
  <node id="n255" x="6.782" y="5.886"/>
  <node id="n256" x="7.274" y="5.807"/>
  <node id="n257" x="7.676" y="5.679"/>
  <node id="n258" x="8.193" y="5.772"/>
  <node id="n259" x="8.825" y="5.795"/>
  <node id="n260" x="9.244" y="5.812"/>
  <node id="n261" x="-0.334" y="6.773"/>
  <node id="n262" x="0.154" y="6.794"/>
  <node id="n263" x="0.781" y="6.728"/>
  <node id="n264" x="1.101" y="6.818"/>
  <node id="n265" x="1.681" y="6.769"/>
  <node id="n266" x="2.065" y="6.772"/>
  <node id="n267" x="2.658" y="6.760"/>
  <node id="n268" x="3.253" y="6.773"/>
  <node id="n269" x="3.725" y="6.806"/>
  <node id="n270" x="4.229" y="6.671"/>
  <node id="n271" x="4.728" y="6.652"/>
  <node id="n272" x="5.207" y="6.593"/>
  <node id="n273" x="5.654" y="6.533"/>
  <node id="n274" x="6.203" y="6.541"/>
  <node id="n275" x="6.736" y="6.464"/>
  <node id="n276" x="7.233" y="6.404"/>
  <node id="n277" x="7.697" y="6.255"/>
  <node id="n278" x="8.122" y="6.296"/>
  <node id="n279" x="8.756" y="6.232"/>
  <node id="n280" x="9.097" y="6.278"/>
  <node id="n281" x="-0.377" y="7.192"/>
  <node id="n282" x="0.027" y="7.242"/>
  <node id="n283" x="0.681" y="7.254"/>
  <node id="n284" x="1.095" y="7.326"/>
  <node id="n285" x="1.521" y="7.301"/>
  <node id="n286" x="2.225" y="7.338"/>
  <node id="n287" x="2.605" y="7.323"/>
  <node id="n288" x="3.150" y="7.191"/>
  <node id="n289" x="3.562" y="7.303"/>
  <node id="n290" x="4.076" y="7.080"/>
  <node id="n291" x="4.700" y="7.126"/>
  <node id="n292" x="5.098" y="7.067"/>
  <node id="n293" x="5.679" y="6.932"/>
  <node id="n294" x="6.160" y="6.992"/>
  <node id="n295" x="6.696" y="6.837"/>
  <node id="n296" x="7.151" y="6.775"/>
  <node id="n297" x="7.640" y="6.716"/>
  <node id="n298" x="8.191" y="6.831"/>
  <node id="n299" x="8.589" y="6.661"/>
  <node id="n300" x="9.229" y="6.751"/>
  <node id="n301" x="-0.322" y="7.596"/>
  <node id="n302" x="0.191" y="7.767"/>
  <node id="n303" x="0.562" y="7.756"/>
  <node id="n304" x="1.160" y="7.854"/>
  <node id="n305" x="1.535" y="7.827"/>
  <node id="n306" x="2.029" y="7.900"/>
  <node id="n307" x="2.590" y="7.872"/>
  <node id="n308" x="3.153" y="7.778"/>
  <node id="n309" x="3.550" y="7.724"/>
  <node id="n310" x="4.023" y="7.593"/>
  <node id="n311" x="4.650" y="7.590"/>
  <node id="n312" x="5.158" y="7.507"/>
  <node id="n313" x="5.651" y="7.553"/>
  <node id="n314" x="6.060" y="7.358"/>
  <node id="n315" x="6.580" y="7.386"/>
  <node id="n316" x="7.015" y="7.265"/>
  <node id="n317" x="7.505" y="7.309"/>
  <node id="n318" x="8.188" y="7.188"/>
  <node id="n319" x="8.500" y="7.267"/>
  <node id="n320" x="9.172" y="7.307"/>
  <node id="n321" x="-0.372" y="8.165"/>
  <node id="n322" x="0.178" y="8.156"/>
  <node id="n323" x="0.646" y="8.182"/>
  <node id="n324" x="1.081" y="8.290"/>
  <node id="n325" x="1.577" y="8.227"/>
  <node id="n326" x="2.044" y="8.367"/>
  <node id="n327" x="2.595" y="8.299"/>
  <node id="n328" x="3.040" y="8.302"/>
  <node id="n329" x="3.566" y="8.239"/>
  <node id="n330" x="4.194" y="8.282"/>
  <node id="n331" x="4.504" y="8.186"/>
  <node id="n332" x="5.182" y="8.024"/>
  <node id="n333" x="5.578" y="8.022"/>
  <node id="n334" x="6.196" y="7.923"/>
  <node id="n335" x="6.687" y="7.944"/>
  <node id="n336" x="7.027" y="7.925"/>
  <node id="n337" x="7.497" y="7.710"/>
  <node id="n338" x="8.140" y="7.653"/>
  <node id="n339" x="8.577" y="7.641"/>
  <node id="n340" x="9.095" y="7.780"/>
  <node id="n341" x="-0.282" y="8.597"/>
  <node id="n342" x="0.032" y="8.815"/>
  <node id="n343" x="0.528" y="8.721"/>
  <node id="n344" x="1.045" y="8.701"/>
  <node id="n345" x="1.525" y="8.830"/>
  <node id="n346" x="2.183" y="8.837"/>
  <node id="n347" x="2.705" y="8.817"/>
  <node id="n348" x="3.105" y="8.784"/>
  <node id="n349" x="3.732" y="8.749"/>
  <node id="n350" x="4.072" y="8.576"/>
  <node id="n351" x="4.725" y="8.641"/>
  <node id="n352" x="5.096" y="8.587"/>
  <node id="n353" x="5.642" y="8.509"/>
  <node id="n354" x="6.032" y="8.413"/>
  <node id="n355" x="6.610" y="8.321"/>
  <node id="n356" x="7.212" y="8.318"/>
  <node id="n357" x="7.665" y="8.335"/>
  <node id="n358" x="8.182" y="8.299"/>
  <node id="n359" x="8.684" y="8.167"/>
  <node id="n360" x="9.234" y="8.128"/>
  <node id="n361" x="-0.231" y="9.277"/>
  <node id="n362" x="0.255" y="9.141"/>
  <node id="n363" x="0.587" y="9.340"/>
  <node id="n364" x="1.170" y="9.263"/>
  <node id="n365" x="1.784" y="9.199"/>
  <node id="n366" x="2.184" y="9.284"/>
  <node id="n367" x="2.595" y="9.258"/>
  <node id="n368" x="3.223" y="9.339"/>
  <node id="n369" x="3.573" y="9.224"/>
  <node id="n370" x="4.087" y="9.239"/>
  <node id="n371" x="4.586" y="9.018"/>
  <node id="n372" x="5.152" y="9.115"/>
  <node id="n373" x="5.636" y="8.923"/>
  <node id="n374" x="6.242" y="9.012"/>
  <node id="n375" x="6.756" y="8.844"/>
  <node id="n376" x="7.161" y="8.778"/>
  <node id="n377" x="7.690" y="8.751"/>
  <node id="n378" x="8.142" y="8.812"/>
  <node id="n379" x="8.778" y="8.741"/>
  <node id="n380" x="9.090" y="8.739"/>
  <node id="n381" x="-0.266" y="9.807"/>
  <node id="n382" x="0.294" y="9.814"/>
  <node id="n383" x="0.790" y="9.779"/>
  <node id="n384" x="1.333" y="9.864"/>
  <node id="n385" x="1.700" y="9.724"/>
  <node id="n386" x="2.217" y="9.801"/>
  <node id="n387" x="2.657" y="9.747"/>
  <node id="n388" x="3.262" y="9.654"/>
  <node id="n389" x="3.815" y="9.752"/>
  <node id="n390" x="4.205" y="9.629"/>
  <node id="n391" x="4.713" y="9.583"/>
  <node id="n392" x="5.300" y="9.564"/>
  <node id="n393" x="5.751" y="9.427"/>
  <node id="n394" x="6.337" y="9.406"/>
  <node id="n395" x="6.708" y="9.292"/>
  <node id="n396" x="7.351" y="9.330"/>
  <node id="n397" x="7.837" y="9.382"/>
  <node id="n398" x="8.349" y="9.319"/>
  <node id="n399" x="8.839" y="9.315"/>
  <node id="n400" x="9.312" y="9.125"/>
  <node id="r1" x="9.148" y="4.671"/>
  <node id="r2" x="8.763" y="6.761"/>
  <node id="r3" x="6.856" y="9.017"/>
  <node id="r4" x="4.586" y="9.218"/>
  <node id="r5" x="2.495" y="9.431"/>
  <node id="r6" x="0.507" y="7.354"/>
  <node id="r7" x="0.625" y="5.273"/>
  <node id="r8" x="1.086" y="3.186"/>
  <node id="r9" x="3.360" y="1.193"/>
  <node id="r10" x="5.471" y="0.936"/>
  <node id="r11" x="7.517" y="0.739"/>
  <node id="r12" x="9.454" y="2.534"/>
  <link id="1" from="n1" to="n2" time="0.8139" capacity="500" length="0.407" lanes="1" type="local"/>
  <link id="2" from="n2" to="n1" time="0.8139" capacity="500" length="0.407" lanes="1" type="local"/>
  <link id="3" from="n1" to="n21" time="0.7977" capacity="500" length="0.399" lanes="1" type="local"/>
  <link id="4" from="n21" to="n1" time="0.7977" capacity="500" length="0.399" lanes="1" type="local"/>
  <link id="5" from="n2" to="n3" time="1.1759" capacity="500" length="0.588" lanes="1" type="local"/>
  <link id="6" from="n3" to="n2" time="1.1759" capacity="500" length="0.588" lanes="1" type="local"/>
  <link id="7" from="n2" to="n22" time="1.1230" capacity="500" length="0.562" lanes="1" type="local"/>
  <link id="8" from="n22" to="n2" time="1.1230" capacity="500" length="0.562" lanes="1" type="local"/>
  <link id="9" from="n3" to="n4" time="1.2870" capacity="500" length="0.644" lanes="1" type="local"/>
  <link id="10" from="n4" to="n3" time="1.2870" capacity="500" length="0.644" lanes="1" type="local"/>
  <link id="11" from="n3" to="n23" time="0.7413" capacity="1400" length="0.618" lanes="2" type="arterial"/>
  <link id="12" from="n23" to="n3" time="0.7413" capacity="1400" length="0.618" lanes="2" type="arterial"/>
  <link id="13" from="n4" to="n5" time="0.7710" capacity="500" length="0.386" lanes="1" type="local"/>
  <link id="14" from="n5" to="n4" time="0.7710" capacity="500" length="0.386" lanes="1" type="local"/>
  <link id="15" from="n5" to="n6" time="1.2504" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="16" from="n6" to="n5" time="1.2504" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="17" from="n5" to="n25" time="0.8744" capacity="500" length="0.437" lanes="1" type="local"/>
  <link id="18" from="n25" to="n5" time="0.8744" capacity="500" length="0.437" lanes="1" type="local"/>
  <link id="19" from="n6" to="n7" time="0.9181" capacity="500" length="0.459" lanes="1" type="local"/>
  <link id="20" from="n7" to="n6" time="0.9181" capacity="500" length="0.459" lanes="1" type="local"/>
  <link id="21" from="n6" to="n26" time="1.1591" capacity="500" length="0.580" lanes="1" type="local"/>
  <link id="22" from="n26" to="n6" time="1.1591" capacity="500" length="0.580" lanes="1" type="local"/>
  <link id="23" from="n7" to="n8" time="1.3859" capacity="500" length="0.693" lanes="1" type="local"/>
  <link id="24" from="n8" to="n7" time="1.3859" capacity="500" length="0.693" lanes="1" type="local"/>
  <link id="25" from="n7" to="n27" time="0.7564" capacity="1400" length="0.630" lanes="2" type="arterial"/>
  <link id="26" from="n27" to="n7" time="0.7564" capacity="1400" length="0.630" lanes="2" type="arterial"/>
  <link id="27" from="n8" to="n9" time="1.1389" capacity="500" length="0.569" lanes="1" type="local"/>
  <link id="28" from="n9" to="n8" time="1.1389" capacity="500" length="0.569" lanes="1" type="local"/>
  <link id="29" from="n8" to="n28" time="0.9949" capacity="500" length="0.497" lanes="1" type="local"/>
  <link id="30" from="n28" to="n8" time="0.9949" capacity="500" length="0.497" lanes="1" type="local"/>
  <link id="31" from="n9" to="n10" time="0.7642" capacity="500" length="0.382" lanes="1" type="local"/>
  <link id="32" from="n10" to="n9" time="0.7642" capacity="500" length="0.382" lanes="1" type="local"/>
  <link id="33" from="n10" to="n11" time="1.2909" capacity="500" length="0.645" lanes="1" type="local"/>
  <link id="34" from="n11" to="n10" time="1.2909" capacity="500" length="0.645" lanes="1" type="local"/>
  <link id="35" from="n10" to="n30" time="1.1515" capacity="500" length="0.576" lanes="1" type="local"/>
  <link id="36" from="n30" to="n10" time="1.1515" capacity="500" length="0.576" lanes="1" type="local"/>
  <link id="37" from="n11" to="n12" time="1.1004" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="38" from="n12" to="n11" time="1.1004" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="39" from="n11" to="n31" time="0.5596" capacity="1400" length="0.466" lanes="2" type="arterial"/>
  <link id="40" from="n31" to="n11" time="0.5596" capacity="1400" length="0.466" lanes="2" type="arterial"/>
  <link id="41" from="n12" to="n13" time="1.1173" capacity="500" length="0.559" lanes="1" type="local"/>
  <link id="42" from="n13" to="n12" time="1.1173" capacity="500" length="0.559" lanes="1" type="local"/>
  <link id="43" from="n12" to="n32" time="1.2178" capacity="500" length="0.609" lanes="1" type="local"/>
  <link id="44" from="n32" to="n12" time="1.2178" capacity="500" length="0.609" lanes="1" type="local"/>
  <link id="45" from="n13" to="n14" time="1.0076" capacity="500" length="0.504" lanes="1" type="local"/>
  <link id="46" from="n14" to="n13" time="1.0076" capacity="500" length="0.504" lanes="1" type="local"/>
  <link id="47" from="n13" to="n33" time="1.3582" capacity="500" length="0.679" lanes="1" type="local"/>
  <link id="48" from="n33" to="n13" time="1.3582" capacity="500" length="0.679" lanes="1" type="local"/>
  <link id="49" from="n14" to="n15" time="1.2443" capacity="500" length="0.622" lanes="1" type="local"/>
  <link id="50" from="n15" to="n14" time="1.2443" capacity="500" length="0.622" lanes="1" type="local"/>
  <link id="51" from="n14" to="n34" time="1.1324" capacity="500" length="0.566" lanes="1" type="local"/>
  <link id="52" from="n34" to="n14" time="1.1324" capacity="500" length="0.566" lanes="1" type="local"/>
  <link id="53" from="n15" to="n35" time="0.7357" capacity="1400" length="0.613" lanes="2" type="arterial"/>
  <link id="54" from="n35" to="n15" time="0.7357" capacity="1400" length="0.613" lanes="2" type="arterial"/>
  <link id="55" from="n16" to="n17" time="1.1195" capacity="500" length="0.560" lanes="1" type="local"/>
  <link id="56" from="n17" to="n16" time="1.1195" capacity="500" length="0.560" lanes="1" type="local"/>
  <link id="57" from="n16" to="n36" time="0.9852" capacity="500" length="0.493" lanes="1" type="local"/>
  <link id="58" from="n36" to="n16" time="0.9852" capacity="500" length="0.493" lanes="1" type="local"/>
  <link id="59" from="n17" to="n18" time="0.8284" capacity="500" length="0.414" lanes="1" type="local"/>
  <link id="60" from="n18" to="n17" time="0.8284" capacity="500" length="0.414" lanes="1" type="local"/>
  <link id="61" from="n18" to="n19" time="1.3239" capacity="500" length="0.662" lanes="1" type="local"/>
  <link id="62" from="n19" to="n18" time="1.3239" capacity="500" length="0.662" lanes="1" type="local"/>
  <link id="63" from="n18" to="n38" time="0.9813" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="64" from="n38" to="n18" time="0.9813" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="65" from="n19" to="n20" time="0.8551" capacity="500" length="0.428" lanes="1" type="local"/>
  <link id="66" from="n20" to="n19" time="0.8551" capacity="500" length="0.428" lanes="1" type="local"/>
  <link id="67" from="n19" to="n39" time="0.6100" capacity="1400" length="0.508" lanes="2" type="arterial"/>
  <link id="68" from="n39" to="n19" time="0.6100" capacity="1400" length="0.508" lanes="2" type="arterial"/>
  <link id="69" from="n20" to="n40" time="1.0195" capacity="500" length="0.510" lanes="1" type="local"/>
  <link id="70" from="n40" to="n20" time="1.0195" capacity="500" length="0.510" lanes="1" type="local"/>
  <link id="71" from="n21" to="n22" time="0.8848" capacity="500" length="0.442" lanes="1" type="local"/>
  <link id="72" from="n22" to="n21" time="0.8848" capacity="500" length="0.442" lanes="1" type="local"/>
  <link id="73" from="n21" to="n41" time="1.3977" capacity="500" length="0.699" lanes="1" type="local"/>
  <link id="74" from="n41" to="n21" time="1.3977" capacity="500" length="0.699" lanes="1" type="local"/>
  <link id="75" from="n22" to="n23" time="1.3122" capacity="500" length="0.656" lanes="1" type="local"/>
  <link id="76" from="n23" to="n22" time="1.3122" capacity="500" length="0.656" lanes="1" type="local"/>
  <link id="77" from="n22" to="n42" time="0.9297" capacity="500" length="0.465" lanes="1" type="local"/>
  <link id="78" from="n42" to="n22" time="0.9297" capacity="500" length="0.465" lanes="1" type="local"/>
  <link id="79" from="n23" to="n24" time="0.9275" capacity="500" length="0.464" lanes="1" type="local"/>
  <link id="80" from="n24" to="n23" time="0.9275" capacity="500" length="0.464" lanes="1" type="local"/>
  <link id="81" from="n23" to="n43" time="0.5283" capacity="1400" length="0.440" lanes="2" type="arterial"/>
  <link id="82" from="n43" to="n23" time="0.5283" capacity="1400" length="0.440" lanes="2" type="arterial"/>
  <link id="83" from="n24" to="n25" time="1.1785" capacity="500" length="0.589" lanes="1" type="local"/>
  <link id="84" from="n25" to="n24" time="1.1785" capacity="500" length="0.589" lanes="1" type="local"/>
  <link id="85" from="n24" to="n44" time="0.8379" capacity="500" length="0.419" lanes="1" type="local"/>
  <link id="86" from="n44" to="n24" time="0.8379" capacity="500" length="0.419" lanes="1" type="local"/>
  <link id="87" from="n25" to="n26" time="1.0878" capacity="500" length="0.544" lanes="1" type="local"/>
  <link id="88" from="n26" to="n25" time="1.0878" capacity="500" length="0.544" lanes="1" type="local"/>
  <link id="89" from="n25" to="n45" time="1.2977" capacity="500" length="0.649" lanes="1" type="local"/>
  <link id="90" from="n45" to="n25" time="1.2977" capacity="500" length="0.649" lanes="1" type="local"/>
  <link id="91" from="n26" to="n27" time="1.1932" capacity="500" length="0.597" lanes="1" type="local"/>
  <link id="92" from="n27" to="n26" time="1.1932" capacity="500" length="0.597" lanes="1" type="local"/>
  <link id="93" from="n26" to="n46" time="0.9954" capacity="500" length="0.498" lanes="1" type="local"/>
  <link id="94" from="n46" to="n26" time="0.9954" capacity="500" length="0.498" lanes="1" type="local"/>
  <link id="95" from="n27" to="n28" time="0.9405" capacity="500" length="0.470" lanes="1" type="local"/>
  <link id="96" from="n28" to="n27" time="0.9405" capacity="500" length="0.470" lanes="1" type="local"/>
  <link id="97" from="n27" to="n47" time="0.7777" capacity="1400" length="0.648" lanes="2" type="arterial"/>
  <link id="98" from="n47" to="n27" time="0.7777" capacity="1400" length="0.648" lanes="2" type="arterial"/>
  <link id="99" from="n28" to="n29" time="0.8920" capacity="500" length="0.446" lanes="1" type="local"/>
  <link id="100" from="n29" to="n28" time="0.8920" capacity="500" length="0.446" lanes="1" type="local"/>
  <link id="101" from="n28" to="n48" time="1.5078" capacity="500" length="0.754" lanes="1" type="local"/>
  <link id="102" from="n48" to="n28" time="1.5078" capacity="500" length="0.754" lanes="1" type="local"/>
  <link id="103" from="n29" to="n30" time="1.1898" capacity="500" length="0.595" lanes="1" type="local"/>
  <link id="104" from="n30" to="n29" time="1.1898" capacity="500" length="0.595" lanes="1" type="local"/>
  <link id="105" from="n29" to="n49" time="1.0253" capacity="500" length="0.513" lanes="1" type="local"/>
  <link id="106" from="n49" to="n29" time="1.0253" capacity="500" length="0.513" lanes="1" type="local"/>
  <link id="107" from="n30" to="n31" time="1.1690" capacity="500" length="0.584" lanes="1" type="local"/>
  <link id="108" from="n31" to="n30" time="1.1690" capacity="500" length="0.584" lanes="1" type="local"/>
  <link id="109" from="n30" to="n50" time="1.0476" capacity="500" length="0.524" lanes="1" type="local"/>
  <link id="110" from="n50" to="n30" time="1.0476" capacity="500" length="0.524" lanes="1" type="local"/>
  <link id="111" from="n31" to="n32" time="1.1707" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="112" from="n32" to="n31" time="1.1707" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="113" from="n31" to="n51" time="0.6062" capacity="1400" length="0.505" lanes="2" type="arterial"/>
  <link id="114" from="n51" to="n31" time="0.6062" capacity="1400" length="0.505" lanes="2" type="arterial"/>
  <link id="115" from="n32" to="n33" time="0.9491" capacity="500" length="0.475" lanes="1" type="local"/>
  <link id="116" from="n33" to="n32" time="0.9491" capacity="500" length="0.475" lanes="1" type="local"/>
  <link id="117" from="n32" to="n52" time="1.1371" capacity="500" length="0.569" lanes="1" type="local"/>
  <link id="118" from="n52" to="n32" time="1.1371" capacity="500" length="0.569" lanes="1" type="local"/>
  <link id="119" from="n33" to="n34" time="1.2211" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="120" from="n34" to="n33" time="1.2211" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="121" from="n33" to="n53" time="0.9855" capacity="500" length="0.493" lanes="1" type="local"/>
  <link id="122" from="n53" to="n33" time="0.9855" capacity="500" length="0.493" lanes="1" type="local"/>
  <link id="123" from="n34" to="n35" time="0.8998" capacity="500" length="0.450" lanes="1" type="local"/>
  <link id="124" from="n35" to="n34" time="0.8998" capacity="500" length="0.450" lanes="1" type="local"/>
  <link id="125" from="n34" to="n54" time="1.0537" capacity="500" length="0.527" lanes="1" type="local"/>
  <link id="126" from="n54" to="n34" time="1.0537" capacity="500" length="0.527" lanes="1" type="local"/>
  <link id="127" from="n35" to="n36" time="0.9087" capacity="500" length="0.454" lanes="1" type="local"/>
  <link id="128" from="n36" to="n35" time="0.9087" capacity="500" length="0.454" lanes="1" type="local"/>
  <link id="129" from="n35" to="n55" time="0.6859" capacity="1400" length="0.572" lanes="2" type="arterial"/>
  <link id="130" from="n55" to="n35" time="0.6859" capacity="1400" length="0.572" lanes="2" type="arterial"/>
  <link id="131" from="n36" to="n37" time="1.4719" capacity="500" length="0.736" lanes="1" type="local"/>
  <link id="132" from="n37" to="n36" time="1.4719" capacity="500" length="0.736" lanes="1" type="local"/>
  <link id="133" from="n36" to="n56" time="1.1325" capacity="500" length="0.566" lanes="1" type="local"/>
  <link id="134" from="n56" to="n36" time="1.1325" capacity="500" length="0.566" lanes="1" type="local"/>
  <link id="135" from="n37" to="n38" time="1.1042" capacity="500" length="0.552" lanes="1" type="local"/>
  <link id="136" from="n38" to="n37" time="1.1042" capacity="500" length="0.552" lanes="1" type="local"/>
  <link id="137" from="n37" to="n57" time="0.6932" capacity="500" length="0.347" lanes="1" type="local"/>
  <link id="138" from="n57" to="n37" time="0.6932" capacity="500" length="0.347" lanes="1" type="local"/>
  <link id="139" from="n38" to="n39" time="0.8912" capacity="500" length="0.446" lanes="1" type="local"/>
  <link id="140" from="n39" to="n38" time="0.8912" capacity="500" length="0.446" lanes="1" type="local"/>
  <link id="141" from="n38" to="n58" time="1.2908" capacity="500" length="0.645" lanes="1" type="local"/>
  <link id="142" from="n58" to="n38" time="1.2908" capacity="500" length="0.645" lanes="1" type="local"/>
  <link id="143" from="n39" to="n40" time="1.3783" capacity="500" length="0.689" lanes="1" type="local"/>
  <link id="144" from="n40" to="n39" time="1.3783" capacity="500" length="0.689" lanes="1" type="local"/>
  <link id="145" from="n39" to="n59" time="0.7576" capacity="1400" length="0.631" lanes="2" type="arterial"/>
  <link id="146" from="n59" to="n39" time="0.7576" capacity="1400" length="0.631" lanes="2" type="arterial"/>
  <link id="147" from="n41" to="n42" time="0.5770" capacity="1400" length="0.481" lanes="2" type="arterial"/>
  <link id="148" from="n42" to="n41" time="0.5770" capacity="1400" length="0.481" lanes="2" type="arterial"/>
  <link id="149" from="n41" to="n61" time="0.9679" capacity="500" length="0.484" lanes="1" type="local"/>
  <link id="150" from="n61" to="n41" time="0.9679" capacity="500" length="0.484" lanes="1" type="local"/>
  <link id="151" from="n42" to="n43" time="0.8270" capacity="1400" length="0.689" lanes="2" type="arterial"/>
  <link id="152" from="n43" to="n42" time="0.8270" capacity="1400" length="0.689" lanes="2" type="arterial"/>
  <link id="153" from="n42" to="n62" time="0.8425" capacity="500" length="0.421" lanes="1" type="local"/>
  <link id="154" from="n62" to="n42" time="0.8425" capacity="500" length="0.421" lanes="1" type="local"/>
  <link id="155" from="n43" to="n44" time="0.5063" capacity="1400" length="0.422" lanes="2" type="arterial"/>
  <link id="156" from="n44" to="n43" time="0.5063" capacity="1400" length="0.422" lanes="2" type="arterial"/>
  <link id="157" from="n43" to="n63" time="0.7285" capacity="1400" length="0.607" lanes="2" type="arterial"/>
  <link id="158" from="n63" to="n43" time="0.7285" capacity="1400" length="0.607" lanes="2" type="arterial"/>
  <link id="159" from="n44" to="n45" time="0.7020" capacity="1400" length="0.585" lanes="2" type="arterial"/>
  <link id="160" from="n45" to="n44" time="0.7020" capacity="1400" length="0.585" lanes="2" type="arterial"/>
  <link id="161" from="n44" to="n64" time="0.9824" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="162" from="n64" to="n44" time="0.9824" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="163" from="n45" to="n46" time="0.4871" capacity="1400" length="0.406" lanes="2" type="arterial"/>
  <link id="164" from="n46" to="n45" time="0.4871" capacity="1400" length="0.406" lanes="2" type="arterial"/>
  <link id="165" from="n45" to="n65" time="0.7327" capacity="500" length="0.366" lanes="1" type="local"/>
  <link id="166" from="n65" to="n45" time="0.7327" capacity="500" length="0.366" lanes="1" type="local"/>
  <link id="167" from="n46" to="n47" time="0.8309" capacity="1400" length="0.692" lanes="2" type="arterial"/>
  <link id="168" from="n47" to="n46" time="0.8309" capacity="1400" length="0.692" lanes="2" type="arterial"/>
  <link id="169" from="n46" to="n66" time="0.7554" capacity="500" length="0.378" lanes="1" type="local"/>
  <link id="170" from="n66" to="n46" time="0.7554" capacity="500" length="0.378" lanes="1" type="local"/>
  <link id="171" from="n47" to="n48" time="0.5961" capacity="1400" length="0.497" lanes="2" type="arterial"/>
  <link id="172" from="n48" to="n47" time="0.5961" capacity="1400" length="0.497" lanes="2" type="arterial"/>
  <link id="173" from="n47" to="n67" time="0.4603" capacity="1400" length="0.384" lanes="2" type="arterial"/>
  <link id="174" from="n67" to="n47" time="0.4603" capacity="1400" length="0.384" lanes="2" type="arterial"/>
  <link id="175" from="n48" to="n49" time="0.5622" capacity="1400" length="0.468" lanes="2" type="arterial"/>
  <link id="176" from="n49" to="n48" time="0.5622" capacity="1400" length="0.468" lanes="2" type="arterial"/>
  <link id="177" from="n48" to="n68" time="0.9875" capacity="500" length="0.494" lanes="1" type="local"/>
  <link id="178" from="n68" to="n48" time="0.9875" capacity="500" length="0.494" lanes="1" type="local"/>
  <link id="179" from="n49" to="n50" time="0.6284" capacity="1400" length="0.524" lanes="2" type="arterial"/>
  <link id="180" from="n50" to="n49" time="0.6284" capacity="1400" length="0.524" lanes="2" type="arterial"/>
  <link id="181" from="n49" to="n69" time="0.9829" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="182" from="n69" to="n49" time="0.9829" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="183" from="n50" to="n51" time="0.8070" capacity="1400" length="0.673" lanes="2" type="arterial"/>
  <link id="184" from="n51" to="n50" time="0.8070" capacity="1400" length="0.673" lanes="2" type="arterial"/>
  <link id="185" from="n50" to="n70" time="1.0586" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="186" from="n70" to="n50" time="1.0586" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="187" from="n51" to="n52" time="0.4336" capacity="1400" length="0.361" lanes="2" type="arterial"/>
  <link id="188" from="n52" to="n51" time="0.4336" capacity="1400" length="0.361" lanes="2" type="arterial"/>
  <link id="189" from="n51" to="n71" time="0.5768" capacity="1400" length="0.481" lanes="2" type="arterial"/>
  <link id="190" from="n71" to="n51" time="0.5768" capacity="1400" length="0.481" lanes="2" type="arterial"/>
  <link id="191" from="n52" to="n53" time="0.7360" capacity="1400" length="0.613" lanes="2" type="arterial"/>
  <link id="192" from="n53" to="n52" time="0.7360" capacity="1400" length="0.613" lanes="2" type="arterial"/>
  <link id="193" from="n52" to="n72" time="0.9072" capacity="500" length="0.454" lanes="1" type="local"/>
  <link id="194" from="n72" to="n52" time="0.9072" capacity="500" length="0.454" lanes="1" type="local"/>
  <link id="195" from="n53" to="n54" time="0.5818" capacity="1400" length="0.485" lanes="2" type="arterial"/>
  <link id="196" from="n54" to="n53" time="0.5818" capacity="1400" length="0.485" lanes="2" type="arterial"/>
  <link id="197" from="n53" to="n73" time="1.1583" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="198" from="n73" to="n53" time="1.1583" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="199" from="n54" to="n55" time="0.7215" capacity="1400" length="0.601" lanes="2" type="arterial"/>
  <link id="200" from="n55" to="n54" time="0.7215" capacity="1400" length="0.601" lanes="2" type="arterial"/>
  <link id="201" from="n54" to="n74" time="1.1068" capacity="500" length="0.553" lanes="1" type="local"/>
  <link id="202" from="n74" to="n54" time="1.1068" capacity="500" length="0.553" lanes="1" type="local"/>
  <link id="203" from="n55" to="n56" time="0.6029" capacity="1400" length="0.502" lanes="2" type="arterial"/>
  <link id="204" from="n56" to="n55" time="0.6029" capacity="1400" length="0.502" lanes="2" type="arterial"/>
  <link id="205" from="n55" to="n75" time="0.4575" capacity="1400" length="0.381" lanes="2" type="arterial"/>
  <link id="206" from="n75" to="n55" time="0.4575" capacity="1400" length="0.381" lanes="2" type="arterial"/>
  <link id="207" from="n56" to="n57" time="0.6006" capacity="1400" length="0.500" lanes="2" type="arterial"/>
  <link id="208" from="n57" to="n56" time="0.6006" capacity="1400" length="0.500" lanes="2" type="arterial"/>
  <link id="209" from="n56" to="n76" time="1.1005" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="210" from="n76" to="n56" time="1.1005" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="211" from="n57" to="n58" time="0.7138" capacity="1400" length="0.595" lanes="2" type="arterial"/>
  <link id="212" from="n58" to="n57" time="0.7138" capacity="1400" length="0.595" lanes="2" type="arterial"/>
  <link id="213" from="n57" to="n77" time="1.1090" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="214" from="n77" to="n57" time="1.1090" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="215" from="n58" to="n59" time="0.6792" capacity="1400" length="0.566" lanes="2" type="arterial"/>
  <link id="216" from="n59" to="n58" time="0.6792" capacity="1400" length="0.566" lanes="2" type="arterial"/>
  <link id="217" from="n59" to="n60" time="0.6472" capacity="1400" length="0.539" lanes="2" type="arterial"/>
  <link id="218" from="n60" to="n59" time="0.6472" capacity="1400" length="0.539" lanes="2" type="arterial"/>
  <link id="219" from="n59" to="n79" time="0.4772" capacity="1400" length="0.398" lanes="2" type="arterial"/>
  <link id="220" from="n79" to="n59" time="0.4772" capacity="1400" length="0.398" lanes="2" type="arterial"/>
  <link id="221" from="n60" to="n80" time="1.2869" capacity="500" length="0.643" lanes="1" type="local"/>
  <link id="222" from="n80" to="n60" time="1.2869" capacity="500" length="0.643" lanes="1" type="local"/>
  <link id="223" from="n61" to="n62" time="0.7710" capacity="500" length="0.386" lanes="1" type="local"/>
  <link id="224" from="n62" to="n61" time="0.7710" capacity="500" length="0.386" lanes="1" type="local"/>
  <link id="225" from="n61" to="n81" time="0.9165" capacity="500" length="0.458" lanes="1" type="local"/>
  <link id="226" from="n81" to="n61" time="0.9165" capacity="500" length="0.458" lanes="1" type="local"/>
  <link id="227" from="n62" to="n63" time="1.1472" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="228" from="n63" to="n62" time="1.1472" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="229" from="n63" to="n64" time="1.1728" capacity="500" length="0.586" lanes="1" type="local"/>
  <link id="230" from="n64" to="n63" time="1.1728" capacity="500" length="0.586" lanes="1" type="local"/>
  <link id="231" from="n63" to="n83" time="0.5584" capacity="1400" length="0.465" lanes="2" type="arterial"/>
  <link id="232" from="n83" to="n63" time="0.5584" capacity="1400" length="0.465" lanes="2" type="arterial"/>
  <link id="233" from="n64" to="n65" time="1.2921" capacity="500" length="0.646" lanes="1" type="local"/>
  <link id="234" from="n65" to="n64" time="1.2921" capacity="500" length="0.646" lanes="1" type="local"/>
  <link id="235" from="n65" to="n66" time="0.7940" capacity="500" length="0.397" lanes="1" type="local"/>
  <link id="236" from="n66" to="n65" time="0.7940" capacity="500" length="0.397" lanes="1" type="local"/>
  <link id="237" from="n65" to="n85" time="1.4014" capacity="500" length="0.701" lanes="1" type="local"/>
  <link id="238" from="n85" to="n65" time="1.4014" capacity="500" length="0.701" lanes="1" type="local"/>
  <link id="239" from="n66" to="n86" time="1.2133" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="240" from="n86" to="n66" time="1.2133" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="241" from="n67" to="n68" time="0.9118" capacity="500" length="0.456" lanes="1" type="local"/>
  <link id="242" from="n68" to="n67" time="0.9118" capacity="500" length="0.456" lanes="1" type="local"/>
  <link id="243" from="n67" to="n87" time="0.6866" capacity="1400" length="0.572" lanes="2" type="arterial"/>
  <link id="244" from="n87" to="n67" time="0.6866" capacity="1400" length="0.572" lanes="2" type="arterial"/>
  <link id="245" from="n68" to="n69" time="1.1955" capacity="500" length="0.598" lanes="1" type="local"/>
  <link id="246" from="n69" to="n68" time="1.1955" capacity="500" length="0.598" lanes="1" type="local"/>
  <link id="247" from="n68" to="n88" time="1.1577" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="248" from="n88" to="n68" time="1.1577" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="249" from="n69" to="n70" time="1.1530" capacity="500" length="0.577" lanes="1" type="local"/>
  <link id="250" from="n70" to="n69" time="1.1530" capacity="500" length="0.577" lanes="1" type="local"/>
  <link id="251" from="n69" to="n89" time="0.9935" capacity="500" length="0.497" lanes="1" type="local"/>
  <link id="252" from="n89" to="n69" time="0.9935" capacity="500" length="0.497" lanes="1" type="local"/>
  <link id="253" from="n70" to="n90" time="1.4178" capacity="500" length="0.709" lanes="1" type="local"/>
  <link id="254" from="n90" to="n70" time="1.4178" capacity="500" length="0.709" lanes="1" type="local"/>
  <link id="255" from="n71" to="n72" time="0.9605" capacity="500" length="0.480" lanes="1" type="local"/>
  <link id="256" from="n72" to="n71" time="0.9605" capacity="500" length="0.480" lanes="1" type="local"/>
  <link id="257" from="n71" to="n91" time="0.7365" capacity="1400" length="0.614" lanes="2" type="arterial"/>
  <link id="258" from="n91" to="n71" time="0.7365" capacity="1400" length="0.614" lanes="2" type="arterial"/>
  <link id="259" from="n72" to="n92" time="1.2509" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="260" from="n92" to="n72" time="1.2509" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="261" from="n73" to="n74" time="0.7812" capacity="500" length="0.391" lanes="1" type="local"/>
  <link id="262" from="n74" to="n73" time="0.7812" capacity="500" length="0.391" lanes="1" type="local"/>
  <link id="263" from="n73" to="n93" time="1.3490" capacity="500" length="0.674" lanes="1" type="local"/>
  <link id="264" from="n93" to="n73" time="1.3490" capacity="500" length="0.674" lanes="1" type="local"/>
  <link id="265" from="n74" to="n75" time="1.4357" capacity="500" length="0.718" lanes="1" type="local"/>
  <link id="266" from="n75" to="n74" time="1.4357" capacity="500" length="0.718" lanes="1" type="local"/>
  <link id="267" from="n75" to="n76" time="0.6511" capacity="500" length="0.326" lanes="1" type="local"/>
  <link id="268" from="n76" to="n75" time="0.6511" capacity="500" length="0.326" lanes="1" type="local"/>
  <link id="269" from="n75" to="n95" time="0.7839" capacity="1400" length="0.653" lanes="2" type="arterial"/>
  <link id="270" from="n95" to="n75" time="0.7839" capacity="1400" length="0.653" lanes="2" type="arterial"/>
  <link id="271" from="n76" to="n96" time="1.0639" capacity="500" length="0.532" lanes="1" type="local"/>
  <link id="272" from="n96" to="n76" time="1.0639" capacity="500" length="0.532" lanes="1" type="local"/>
  <link id="273" from="n77" to="n78" time="1.0719" capacity="500" length="0.536" lanes="1" type="local"/>
  <link id="274" from="n78" to="n77" time="1.0719" capacity="500" length="0.536" lanes="1" type="local"/>
  <link id="275" from="n78" to="n79" time="1.0531" capacity="500" length="0.527" lanes="1" type="local"/>
  <link id="276" from="n79" to="n78" time="1.0531" capacity="500" length="0.527" lanes="1" type="local"/>
  <link id="277" from="n78" to="n98" time="0.7976" capacity="500" length="0.399" lanes="1" type="local"/>
  <link id="278" from="n98" to="n78" time="0.7976" capacity="500" length="0.399" lanes="1" type="local"/>
  <link id="279" from="n79" to="n80" time="1.3284" capacity="500" length="0.664" lanes="1" type="local"/>
  <link id="280" from="n80" to="n79" time="1.3284" capacity="500" length="0.664" lanes="1" type="local"/>
  <link id="281" from="n79" to="n99" time="0.6227" capacity="1400" length="0.519" lanes="2" type="arterial"/>
  <link id="282" from="n99" to="n79" time="0.6227" capacity="1400" length="0.519" lanes="2" type="arterial"/>
  <link id="283" from="n80" to="n100" time="0.8481" capacity="500" length="0.424" lanes="1" type="local"/>
  <link id="284" from="n100" to="n80" time="0.8481" capacity="500" length="0.424" lanes="1" type="local"/>
  <link id="285" from="n81" to="n82" time="1.1066" capacity="500" length="0.553" lanes="1" type="local"/>
  <link id="286" from="n82" to="n81" time="1.1066" capacity="500" length="0.553" lanes="1" type="local"/>
  <link id="287" from="n81" to="n101" time="1.3766" capacity="500" length="0.688" lanes="1" type="local"/>
  <link id="288" from="n101" to="n81" time="1.3766" capacity="500" length="0.688" lanes="1" type="local"/>
  <link id="289" from="n82" to="n83" time="1.0140" capacity="500" length="0.507" lanes="1" type="local"/>
  <link id="290" from="n83" to="n82" time="1.0140" capacity="500" length="0.507" lanes="1" type="local"/>
  <link id="291" from="n82" to="n102" time="1.0579" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="292" from="n102" to="n82" time="1.0579" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="293" from="n83" to="n103" time="0.8009" capacity="1400" length="0.667" lanes="2" type="arterial"/>
  <link id="294" from="n103" to="n83" time="0.8009" capacity="1400" length="0.667" lanes="2" type="arterial"/>
  <link id="295" from="n84" to="n85" time="1.0283" capacity="500" length="0.514" lanes="1" type="local"/>
  <link id="296" from="n85" to="n84" time="1.0283" capacity="500" length="0.514" lanes="1" type="local"/>
  <link id="297" from="n84" to="n104" time="1.2492" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="298" from="n104" to="n84" time="1.2492" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="299" from="n85" to="n86" time="1.3546" capacity="500" length="0.677" lanes="1" type="local"/>
  <link id="300" from="n86" to="n85" time="1.3546" capacity="500" length="0.677" lanes="1" type="local"/>
  <link id="301" from="n85" to="n105" time="0.8809" capacity="500" length="0.440" lanes="1" type="local"/>
  <link id="302" from="n105" to="n85" time="0.8809" capacity="500" length="0.440" lanes="1" type="local"/>
  <link id="303" from="n86" to="n87" time="0.9954" capacity="500" length="0.498" lanes="1" type="local"/>
  <link id="304" from="n87" to="n86" time="0.9954" capacity="500" length="0.498" lanes="1" type="local"/>
  <link id="305" from="n86" to="n106" time="1.2949" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="306" from="n106" to="n86" time="1.2949" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="307" from="n87" to="n88" time="1.1280" capacity="500" length="0.564" lanes="1" type="local"/>
  <link id="308" from="n88" to="n87" time="1.1280" capacity="500" length="0.564" lanes="1" type="local"/>
  <link id="309" from="n87" to="n107" time="0.8611" capacity="1400" length="0.718" lanes="2" type="arterial"/>
  <link id="310" from="n107" to="n87" time="0.8611" capacity="1400" length="0.718" lanes="2" type="arterial"/>
  <link id="311" from="n88" to="n89" time="0.8922" capacity="500" length="0.446" lanes="1" type="local"/>
  <link id="312" from="n89" to="n88" time="0.8922" capacity="500" length="0.446" lanes="1" type="local"/>
  <link id="313" from="n88" to="n108" time="0.9430" capacity="500" length="0.472" lanes="1" type="local"/>
  <link id="314" from="n108" to="n88" time="0.9430" capacity="500" length="0.472" lanes="1" type="local"/>
  <link id="315" from="n89" to="n109" time="1.0920" capacity="500" length="0.546" lanes="1" type="local"/>
  <link id="316" from="n109" to="n89" time="1.0920" capacity="500" length="0.546" lanes="1" type="local"/>
  <link id="317" from="n90" to="n91" time="1.1199" capacity="500" length="0.560" lanes="1" type="local"/>
  <link id="318" from="n91" to="n90" time="1.1199" capacity="500" length="0.560" lanes="1" type="local"/>
  <link id="319" from="n90" to="n110" time="0.7620" capacity="500" length="0.381" lanes="1" type="local"/>
  <link id="320" from="n110" to="n90" time="0.7620" capacity="500" length="0.381" lanes="1" type="local"/>
  <link id="321" from="n91" to="n92" time="1.5207" capacity="500" length="0.760" lanes="1" type="local"/>
  <link id="322" from="n92" to="n91" time="1.5207" capacity="500" length="0.760" lanes="1" type="local"/>
  <link id="323" from="n91" to="n111" time="0.6655" capacity="1400" length="0.555" lanes="2" type="arterial"/>
  <link id="324" from="n111" to="n91" time="0.6655" capacity="1400" length="0.555" lanes="2" type="arterial"/>
  <link id="325" from="n92" to="n93" time="0.6896" capacity="500" length="0.345" lanes="1" type="local"/>
  <link id="326" from="n93" to="n92" time="0.6896" capacity="500" length="0.345" lanes="1" type="local"/>
  <link id="327" from="n92" to="n112" time="1.2515" capacity="500" length="0.626" lanes="1" type="local"/>
  <link id="328" from="n112" to="n92" time="1.2515" capacity="500" length="0.626" lanes="1" type="local"/>
  <link id="329" from="n93" to="n94" time="1.4609" capacity="500" length="0.730" lanes="1" type="local"/>
  <link id="330" from="n94" to="n93" time="1.4609" capacity="500" length="0.730" lanes="1" type="local"/>
  <link id="331" from="n93" to="n113" time="1.0482" capacity="500" length="0.524" lanes="1" type="local"/>
  <link id="332" from="n113" to="n93" time="1.0482" capacity="500" length="0.524" lanes="1" type="local"/>
  <link id="333" from="n94" to="n95" time="0.9199" capacity="500" length="0.460" lanes="1" type="local"/>
  <link id="334" from="n95" to="n94" time="0.9199" capacity="500" length="0.460" lanes="1" type="local"/>
  <link id="335" from="n94" to="n114" time="0.9812" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="336" from="n114" to="n94" time="0.9812" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="337" from="n95" to="n96" time="1.0104" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="338" from="n96" to="n95" time="1.0104" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="339" from="n95" to="n115" time="0.8078" capacity="1400" length="0.673" lanes="2" type="arterial"/>
  <link id="340" from="n115" to="n95" time="0.8078" capacity="1400" length="0.673" lanes="2" type="arterial"/>
  <link id="341" from="n96" to="n97" time="1.1796" capacity="500" length="0.590" lanes="1" type="local"/>
  <link id="342" from="n97" to="n96" time="1.1796" capacity="500" length="0.590" lanes="1" type="local"/>
  <link id="343" from="n96" to="n116" time="1.4263" capacity="500" length="0.713" lanes="1" type="local"/>
  <link id="344" from="n116" to="n96" time="1.4263" capacity="500" length="0.713" lanes="1" type="local"/>
  <link id="345" from="n97" to="n98" time="0.8235" capacity="500" length="0.412" lanes="1" type="local"/>
  <link id="346" from="n98" to="n97" time="0.8235" capacity="500" length="0.412" lanes="1" type="local"/>
  <link id="347" from="n97" to="n117" time="0.9169" capacity="500" length="0.458" lanes="1" type="local"/>
  <link id="348" from="n117" to="n97" time="0.9169" capacity="500" length="0.458" lanes="1" type="local"/>
  <link id="349" from="n98" to="n99" time="1.3372" capacity="500" length="0.669" lanes="1" type="local"/>
  <link id="350" from="n99" to="n98" time="1.3372" capacity="500" length="0.669" lanes="1" type="local"/>
  <link id="351" from="n98" to="n118" time="1.0311" capacity="500" length="0.516" lanes="1" type="local"/>
  <link id="352" from="n118" to="n98" time="1.0311" capacity="500" length="0.516" lanes="1" type="local"/>
  <link id="353" from="n99" to="n100" time="1.0049" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="354" from="n100" to="n99" time="1.0049" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="355" from="n99" to="n119" time="0.6457" capacity="1400" length="0.538" lanes="2" type="arterial"/>
  <link id="356" from="n119" to="n99" time="0.6457" capacity="1400" length="0.538" lanes="2" type="arterial"/>
  <link id="357" from="n100" to="n120" time="1.3073" capacity="500" length="0.654" lanes="1" type="local"/>
  <link id="358" from="n120" to="n100" time="1.3073" capacity="500" length="0.654" lanes="1" type="local"/>
  <link id="359" from="n101" to="n102" time="0.6948" capacity="500" length="0.347" lanes="1" type="local"/>
  <link id="360" from="n102" to="n101" time="0.6948" capacity="500" length="0.347" lanes="1" type="local"/>
  <link id="361" from="n101" to="n121" time="0.8260" capacity="500" length="0.413" lanes="1" type="local"/>
  <link id="362" from="n121" to="n101" time="0.8260" capacity="500" length="0.413" lanes="1" type="local"/>
  <link id="363" from="n102" to="n103" time="1.3210" capacity="500" length="0.660" lanes="1" type="local"/>
  <link id="364" from="n103" to="n102" time="1.3210" capacity="500" length="0.660" lanes="1" type="local"/>
  <link id="365" from="n103" to="n104" time="1.3339" capacity="500" length="0.667" lanes="1" type="local"/>
  <link id="366" from="n104" to="n103" time="1.3339" capacity="500" length="0.667" lanes="1" type="local"/>
  <link id="367" from="n103" to="n123" time="0.5118" capacity="1400" length="0.426" lanes="2" type="arterial"/>
  <link id="368" from="n123" to="n103" time="0.5118" capacity="1400" length="0.426" lanes="2" type="arterial"/>
  <link id="369" from="n104" to="n105" time="0.7686" capacity="500" length="0.384" lanes="1" type="local"/>
  <link id="370" from="n105" to="n104" time="0.7686" capacity="500" length="0.384" lanes="1" type="local"/>
  <link id="371" from="n104" to="n124" time="1.0273" capacity="500" length="0.514" lanes="1" type="local"/>
  <link id="372" from="n124" to="n104" time="1.0273" capacity="500" length="0.514" lanes="1" type="local"/>
  <link id="373" from="n105" to="n106" time="1.4129" capacity="500" length="0.706" lanes="1" type="local"/>
  <link id="374" from="n106" to="n105" time="1.4129" capacity="500" length="0.706" lanes="1" type="local"/>
  <link id="375" from="n105" to="n125" time="1.1270" capacity="500" length="0.563" lanes="1" type="local"/>
  <link id="376" from="n125" to="n105" time="1.1270" capacity="500" length="0.563" lanes="1" type="local"/>
  <link id="377" from="n106" to="n107" time="0.7921" capacity="500" length="0.396" lanes="1" type="local"/>
  <link id="378" from="n107" to="n106" time="0.7921" capacity="500" length="0.396" lanes="1" type="local"/>
  <link id="379" from="n106" to="n126" time="1.0403" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="380" from="n126" to="n106" time="1.0403" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="381" from="n107" to="n108" time="1.2642" capacity="500" length="0.632" lanes="1" type="local"/>
  <link id="382" from="n108" to="n107" time="1.2642" capacity="500" length="0.632" lanes="1" type="local"/>
  <link id="383" from="n107" to="n127" time="0.4491" capacity="1400" length="0.374" lanes="2" type="arterial"/>
  <link id="384" from="n127" to="n107" time="0.4491" capacity="1400" length="0.374" lanes="2" type="arterial"/>
  <link id="385" from="n108" to="n109" time="1.2410" capacity="500" length="0.620" lanes="1" type="local"/>
  <link id="386" from="n109" to="n108" time="1.2410" capacity="500" length="0.620" lanes="1" type="local"/>
  <link id="387" from="n108" to="n128" time="1.2864" capacity="500" length="0.643" lanes="1" type="local"/>
  <link id="388" from="n128" to="n108" time="1.2864" capacity="500" length="0.643" lanes="1" type="local"/>
  <link id="389" from="n109" to="n110" time="0.9648" capacity="500" length="0.482" lanes="1" type="local"/>
  <link id="390" from="n110" to="n109" time="0.9648" capacity="500" length="0.482" lanes="1" type="local"/>
  <link id="391" from="n110" to="n111" time="0.8659" capacity="500" length="0.433" lanes="1" type="local"/>
  <link id="392" from="n111" to="n110" time="0.8659" capacity="500" length="0.433" lanes="1" type="local"/>
  <link id="393" from="n110" to="n130" time="1.1131" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="394" from="n130" to="n110" time="1.1131" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="395" from="n111" to="n112" time="1.0976" capacity="500" length="0.549" lanes="1" type="local"/>
  <link id="396" from="n112" to="n111" time="1.0976" capacity="500" length="0.549" lanes="1" type="local"/>
  <link id="397" from="n111" to="n131" time="0.4147" capacity="1400" length="0.346" lanes="2" type="arterial"/>
  <link id="398" from="n131" to="n111" time="0.4147" capacity="1400" length="0.346" lanes="2" type="arterial"/>
  <link id="399" from="n112" to="n113" time="1.2147" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="400" from="n113" to="n112" time="1.2147" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="401" from="n112" to="n132" time="1.1760" capacity="500" length="0.588" lanes="1" type="local"/>
  <link id="402" from="n132" to="n112" time="1.1760" capacity="500" length="0.588" lanes="1" type="local"/>
  <link id="403" from="n113" to="n114" time="1.0598" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="404" from="n114" to="n113" time="1.0598" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="405" from="n113" to="n133" time="0.7156" capacity="500" length="0.358" lanes="1" type="local"/>
  <link id="406" from="n133" to="n113" time="0.7156" capacity="500" length="0.358" lanes="1" type="local"/>
  <link id="407" from="n114" to="n134" time="1.0892" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="408" from="n134" to="n114" time="1.0892" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="409" from="n115" to="n116" time="1.2228" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="410" from="n116" to="n115" time="1.2228" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="411" from="n115" to="n135" time="0.4307" capacity="1400" length="0.359" lanes="2" type="arterial"/>
  <link id="412" from="n135" to="n115" time="0.4307" capacity="1400" length="0.359" lanes="2" type="arterial"/>
  <link id="413" from="n116" to="n117" time="1.3041" capacity="500" length="0.652" lanes="1" type="local"/>
  <link id="414" from="n117" to="n116" time="1.3041" capacity="500" length="0.652" lanes="1" type="local"/>
  <link id="415" from="n116" to="n136" time="0.7685" capacity="500" length="0.384" lanes="1" type="local"/>
  <link id="416" from="n136" to="n116" time="0.7685" capacity="500" length="0.384" lanes="1" type="local"/>
  <link id="417" from="n117" to="n118" time="0.8784" capacity="500" length="0.439" lanes="1" type="local"/>
  <link id="418" from="n118" to="n117" time="0.8784" capacity="500" length="0.439" lanes="1" type="local"/>
  <link id="419" from="n118" to="n119" time="0.8473" capacity="500" length="0.424" lanes="1" type="local"/>
  <link id="420" from="n119" to="n118" time="0.8473" capacity="500" length="0.424" lanes="1" type="local"/>
  <link id="421" from="n118" to="n138" time="1.0911" capacity="500" length="0.546" lanes="1" type="local"/>
  <link id="422" from="n138" to="n118" time="1.0911" capacity="500" length="0.546" lanes="1" type="local"/>
  <link id="423" from="n119" to="n120" time="1.5102" capacity="500" length="0.755" lanes="1" type="local"/>
  <link id="424" from="n120" to="n119" time="1.5102" capacity="500" length="0.755" lanes="1" type="local"/>
  <link id="425" from="n119" to="n139" time="0.6311" capacity="1400" length="0.526" lanes="2" type="arterial"/>
  <link id="426" from="n139" to="n119" time="0.6311" capacity="1400" length="0.526" lanes="2" type="arterial"/>
  <link id="427" from="n120" to="n140" time="0.7612" capacity="500" length="0.381" lanes="1" type="local"/>
  <link id="428" from="n140" to="n120" time="0.7612" capacity="500" length="0.381" lanes="1" type="local"/>
  <link id="429" from="n121" to="n122" time="0.5703" capacity="1400" length="0.475" lanes="2" type="arterial"/>
  <link id="430" from="n122" to="n121" time="0.5703" capacity="1400" length="0.475" lanes="2" type="arterial"/>
  <link id="431" from="n121" to="n141" time="1.4438" capacity="500" length="0.722" lanes="1" type="local"/>
  <link id="432" from="n141" to="n121" time="1.4438" capacity="500" length="0.722" lanes="1" type="local"/>
  <link id="433" from="n122" to="n123" time="0.5735" capacity="1400" length="0.478" lanes="2" type="arterial"/>
  <link id="434" from="n123" to="n122" time="0.5735" capacity="1400" length="0.478" lanes="2" type="arterial"/>
  <link id="435" from="n122" to="n142" time="1.0246" capacity="500" length="0.512" lanes="1" type="local"/>
  <link id="436" from="n142" to="n122" time="1.0246" capacity="500" length="0.512" lanes="1" type="local"/>
  <link id="437" from="n123" to="n124" time="0.5907" capacity="1400" length="0.492" lanes="2" type="arterial"/>
  <link id="438" from="n124" to="n123" time="0.5907" capacity="1400" length="0.492" lanes="2" type="arterial"/>
  <link id="439" from="n123" to="n143" time="0.5762" capacity="1400" length="0.480" lanes="2" type="arterial"/>
  <link id="440" from="n143" to="n123" time="0.5762" capacity="1400" length="0.480" lanes="2" type="arterial"/>
  <link id="441" from="n124" to="n125" time="0.6967" capacity="1400" length="0.581" lanes="2" type="arterial"/>
  <link id="442" from="n125" to="n124" time="0.6967" capacity="1400" length="0.581" lanes="2" type="arterial"/>
  <link id="443" from="n124" to="n144" time="1.4757" capacity="500" length="0.738" lanes="1" type="local"/>
  <link id="444" from="n144" to="n124" time="1.4757" capacity="500" length="0.738" lanes="1" type="local"/>
  <link id="445" from="n125" to="n126" time="0.7011" capacity="1400" length="0.584" lanes="2" type="arterial"/>
  <link id="446" from="n126" to="n125" time="0.7011" capacity="1400" length="0.584" lanes="2" type="arterial"/>
  <link id="447" from="n125" to="n145" time="1.0475" capacity="500" length="0.524" lanes="1" type="local"/>
  <link id="448" from="n145" to="n125" time="1.0475" capacity="500" length="0.524" lanes="1" type="local"/>
  <link id="449" from="n126" to="n127" time="0.6248" capacity="1400" length="0.521" lanes="2" type="arterial"/>
  <link id="450" from="n127" to="n126" time="0.6248" capacity="1400" length="0.521" lanes="2" type="arterial"/>
  <link id="451" from="n126" to="n146" time="0.7821" capacity="500" length="0.391" lanes="1" type="local"/>
  <link id="452" from="n146" to="n126" time="0.7821" capacity="500" length="0.391" lanes="1" type="local"/>
  <link id="453" from="n127" to="n128" time="0.7374" capacity="1400" length="0.614" lanes="2" type="arterial"/>
  <link id="454" from="n128" to="n127" time="0.7374" capacity="1400" length="0.614" lanes="2" type="arterial"/>
  <link id="455" from="n127" to="n147" time="0.8346" capacity="1400" length="0.695" lanes="2" type="arterial"/>
  <link id="456" from="n147" to="n127" time="0.8346" capacity="1400" length="0.695" lanes="2" type="arterial"/>
  <link id="457" from="n128" to="n129" time="0.4469" capacity="1400" length="0.372" lanes="2" type="arterial"/>
  <link id="458" from="n129" to="n128" time="0.4469" capacity="1400" length="0.372" lanes="2" type="arterial"/>
  <link id="459" from="n128" to="n148" time="1.0625" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="460" from="n148" to="n128" time="1.0625" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="461" from="n129" to="n130" time="0.7301" capacity="1400" length="0.608" lanes="2" type="arterial"/>
  <link id="462" from="n130" to="n129" time="0.7301" capacity="1400" length="0.608" lanes="2" type="arterial"/>
  <link id="463" from="n129" to="n149" time="0.8556" capacity="500" length="0.428" lanes="1" type="local"/>
  <link id="464" from="n149" to="n129" time="0.8556" capacity="500" length="0.428" lanes="1" type="local"/>
  <link id="465" from="n130" to="n131" time="0.8500" capacity="1400" length="0.708" lanes="2" type="arterial"/>
  <link id="466" from="n131" to="n130" time="0.8500" capacity="1400" length="0.708" lanes="2" type="arterial"/>
  <link id="467" from="n131" to="n132" time="0.4723" capacity="1400" length="0.394" lanes="2" type="arterial"/>
  <link id="468" from="n132" to="n131" time="0.4723" capacity="1400" length="0.394" lanes="2" type="arterial"/>
  <link id="469" from="n131" to="n151" time="0.7059" capacity="1400" length="0.588" lanes="2" type="arterial"/>
  <link id="470" from="n151" to="n131" time="0.7059" capacity="1400" length="0.588" lanes="2" type="arterial"/>
  <link id="471" from="n132" to="n133" time="0.7586" capacity="1400" length="0.632" lanes="2" type="arterial"/>
  <link id="472" from="n133" to="n132" time="0.7586" capacity="1400" length="0.632" lanes="2" type="arterial"/>
  <link id="473" from="n132" to="n152" time="1.0231" capacity="500" length="0.512" lanes="1" type="local"/>
  <link id="474" from="n152" to="n132" time="1.0231" capacity="500" length="0.512" lanes="1" type="local"/>
  <link id="475" from="n133" to="n134" time="0.5936" capacity="1400" length="0.495" lanes="2" type="arterial"/>
  <link id="476" from="n134" to="n133" time="0.5936" capacity="1400" length="0.495" lanes="2" type="arterial"/>
  <link id="477" from="n133" to="n153" time="1.2546" capacity="500" length="0.627" lanes="1" type="local"/>
  <link id="478" from="n153" to="n133" time="1.2546" capacity="500" length="0.627" lanes="1" type="local"/>
  <link id="479" from="n134" to="n135" time="0.7599" capacity="1400" length="0.633" lanes="2" type="arterial"/>
  <link id="480" from="n135" to="n134" time="0.7599" capacity="1400" length="0.633" lanes="2" type="arterial"/>
  <link id="481" from="n135" to="n136" time="0.7006" capacity="1400" length="0.584" lanes="2" type="arterial"/>
  <link id="482" from="n136" to="n135" time="0.7006" capacity="1400" length="0.584" lanes="2" type="arterial"/>
  <link id="483" from="n135" to="n155" time="0.7496" capacity="1400" length="0.625" lanes="2" type="arterial"/>
  <link id="484" from="n155" to="n135" time="0.7496" capacity="1400" length="0.625" lanes="2" type="arterial"/>
  <link id="485" from="n136" to="n137" time="0.6264" capacity="1400" length="0.522" lanes="2" type="arterial"/>
  <link id="486" from="n137" to="n136" time="0.6264" capacity="1400" length="0.522" lanes="2" type="arterial"/>
  <link id="487" from="n137" to="n138" time="0.5055" capacity="1400" length="0.421" lanes="2" type="arterial"/>
  <link id="488" from="n138" to="n137" time="0.5055" capacity="1400" length="0.421" lanes="2" type="arterial"/>
  <link id="489" from="n137" to="n157" time="1.0556" capacity="500" length="0.528" lanes="1" type="local"/>
  <link id="490" from="n157" to="n137" time="1.0556" capacity="500" length="0.528" lanes="1" type="local"/>
  <link id="491" from="n138" to="n139" time="0.6540" capacity="1400" length="0.545" lanes="2" type="arterial"/>
  <link id="492" from="n139" to="n138" time="0.6540" capacity="1400" length="0.545" lanes="2" type="arterial"/>
  <link id="493" from="n139" to="n140" time="0.6636" capacity="1400" length="0.553" lanes="2" type="arterial"/>
  <link id="494" from="n140" to="n139" time="0.6636" capacity="1400" length="0.553" lanes="2" type="arterial"/>
  <link id="495" from="n139" to="n159" time="0.7479" capacity="1400" length="0.623" lanes="2" type="arterial"/>
  <link id="496" from="n159" to="n139" time="0.7479" capacity="1400" length="0.623" lanes="2" type="arterial"/>
  <link id="497" from="n140" to="n160" time="1.1445" capacity="500" length="0.572" lanes="1" type="local"/>
  <link id="498" from="n160" to="n140" time="1.1445" capacity="500" length="0.572" lanes="1" type="local"/>
  <link id="499" from="n141" to="n142" time="1.2035" capacity="500" length="0.602" lanes="1" type="local"/>
  <link id="500" from="n142" to="n141" time="1.2035" capacity="500" length="0.602" lanes="1" type="local"/>
  <link id="501" from="n141" to="n161" time="0.7189" capacity="500" length="0.359" lanes="1" type="local"/>
  <link id="502" from="n161" to="n141" time="0.7189" capacity="500" length="0.359" lanes="1" type="local"/>
  <link id="503" from="n142" to="n143" time="1.0997" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="504" from="n143" to="n142" time="1.0997" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="505" from="n143" to="n144" time="0.9092" capacity="500" length="0.455" lanes="1" type="local"/>
  <link id="506" from="n144" to="n143" time="0.9092" capacity="500" length="0.455" lanes="1" type="local"/>
  <link id="507" from="n143" to="n163" time="0.6148" capacity="1400" length="0.512" lanes="2" type="arterial"/>
  <link id="508" from="n163" to="n143" time="0.6148" capacity="1400" length="0.512" lanes="2" type="arterial"/>
  <link id="509" from="n144" to="n145" time="1.4757" capacity="500" length="0.738" lanes="1" type="local"/>
  <link id="510" from="n145" to="n144" time="1.4757" capacity="500" length="0.738" lanes="1" type="local"/>
  <link id="511" from="n144" to="n164" time="0.7584" capacity="500" length="0.379" lanes="1" type="local"/>
  <link id="512" from="n164" to="n144" time="0.7584" capacity="500" length="0.379" lanes="1" type="local"/>
  <link id="513" from="n145" to="n146" time="0.7431" capacity="500" length="0.372" lanes="1" type="local"/>
  <link id="514" from="n146" to="n145" time="0.7431" capacity="500" length="0.372" lanes="1" type="local"/>
  <link id="515" from="n146" to="n166" time="1.0744" capacity="500" length="0.537" lanes="1" type="local"/>
  <link id="516" from="n166" to="n146" time="1.0744" capacity="500" length="0.537" lanes="1" type="local"/>
  <link id="517" from="n147" to="n148" time="1.0096" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="518" from="n148" to="n147" time="1.0096" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="519" from="n147" to="n167" time="0.5807" capacity="1400" length="0.484" lanes="2" type="arterial"/>
  <link id="520" from="n167" to="n147" time="0.5807" capacity="1400" length="0.484" lanes="2" type="arterial"/>
  <link id="521" from="n148" to="n149" time="1.2023" capacity="500" length="0.601" lanes="1" type="local"/>
  <link id="522" from="n149" to="n148" time="1.2023" capacity="500" length="0.601" lanes="1" type="local"/>
  <link id="523" from="n148" to="n168" time="1.1939" capacity="500" length="0.597" lanes="1" type="local"/>
  <link id="524" from="n168" to="n148" time="1.1939" capacity="500" length="0.597" lanes="1" type="local"/>
  <link id="525" from="n149" to="n150" time="1.0402" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="526" from="n150" to="n149" time="1.0402" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="527" from="n149" to="n169" time="1.4260" capacity="500" length="0.713" lanes="1" type="local"/>
  <link id="528" from="n169" to="n149" time="1.4260" capacity="500" length="0.713" lanes="1" type="local"/>
  <link id="529" from="n150" to="n170" time="1.2484" capacity="500" length="0.624" lanes="1" type="local"/>
  <link id="530" from="n170" to="n150" time="1.2484" capacity="500" length="0.624" lanes="1" type="local"/>
  <link id="531" from="n151" to="n152" time="1.0593" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="532" from="n152" to="n151" time="1.0593" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="533" from="n152" to="n153" time="1.1437" capacity="500" length="0.572" lanes="1" type="local"/>
  <link id="534" from="n153" to="n152" time="1.1437" capacity="500" length="0.572" lanes="1" type="local"/>
  <link id="535" from="n153" to="n154" time="1.1310" capacity="500" length="0.565" lanes="1" type="local"/>
  <link id="536" from="n154" to="n153" time="1.1310" capacity="500" length="0.565" lanes="1" type="local"/>
  <link id="537" from="n153" to="n173" time="1.2145" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="538" from="n173" to="n153" time="1.2145" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="539" from="n154" to="n155" time="1.0646" capacity="500" length="0.532" lanes="1" type="local"/>
  <link id="540" from="n155" to="n154" time="1.0646" capacity="500" length="0.532" lanes="1" type="local"/>
  <link id="541" from="n154" to="n174" time="1.0810" capacity="500" length="0.540" lanes="1" type="local"/>
  <link id="542" from="n174" to="n154" time="1.0810" capacity="500" length="0.540" lanes="1" type="local"/>
  <link id="543" from="n155" to="n175" time="0.6930" capacity="1400" length="0.577" lanes="2" type="arterial"/>
  <link id="544" from="n175" to="n155" time="0.6930" capacity="1400" length="0.577" lanes="2" type="arterial"/>
  <link id="545" from="n156" to="n157" time="1.2565" capacity="500" length="0.628" lanes="1" type="local"/>
  <link id="546" from="n157" to="n156" time="1.2565" capacity="500" length="0.628" lanes="1" type="local"/>
  <link id="547" from="n156" to="n176" time="1.3349" capacity="500" length="0.667" lanes="1" type="local"/>
  <link id="548" from="n176" to="n156" time="1.3349" capacity="500" length="0.667" lanes="1" type="local"/>
  <link id="549" from="n157" to="n158" time="0.8476" capacity="500" length="0.424" lanes="1" type="local"/>
  <link id="550" from="n158" to="n157" time="0.8476" capacity="500" length="0.424" lanes="1" type="local"/>
  <link id="551" from="n157" to="n177" time="1.0190" capacity="500" length="0.510" lanes="1" type="local"/>
  <link id="552" from="n177" to="n157" time="1.0190" capacity="500" length="0.510" lanes="1" type="local"/>
  <link id="553" from="n158" to="n159" time="1.1636" capacity="500" length="0.582" lanes="1" type="local"/>
  <link id="554" from="n159" to="n158" time="1.1636" capacity="500" length="0.582" lanes="1" type="local"/>
  <link id="555" from="n158" to="n178" time="1.1909" capacity="500" length="0.595" lanes="1" type="local"/>
  <link id="556" from="n178" to="n158" time="1.1909" capacity="500" length="0.595" lanes="1" type="local"/>
  <link id="557" from="n159" to="n160" time="1.0426" capacity="500" length="0.521" lanes="1" type="local"/>
  <link id="558" from="n160" to="n159" time="1.0426" capacity="500" length="0.521" lanes="1" type="local"/>
  <link id="559" from="n159" to="n179" time="0.6160" capacity="1400" length="0.513" lanes="2" type="arterial"/>
  <link id="560" from="n179" to="n159" time="0.6160" capacity="1400" length="0.513" lanes="2" type="arterial"/>
  <link id="561" from="n160" to="n180" time="1.2931" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="562" from="n180" to="n160" time="1.2931" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="563" from="n161" to="n162" time="1.0894" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="564" from="n162" to="n161" time="1.0894" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="565" from="n161" to="n181" time="1.0627" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="566" from="n181" to="n161" time="1.0627" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="567" from="n162" to="n163" time="1.0902" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="568" from="n163" to="n162" time="1.0902" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="569" from="n162" to="n182" time="1.3225" capacity="500" length="0.661" lanes="1" type="local"/>
  <link id="570" from="n182" to="n162" time="1.3225" capacity="500" length="0.661" lanes="1" type="local"/>
  <link id="571" from="n163" to="n164" time="1.3139" capacity="500" length="0.657" lanes="1" type="local"/>
  <link id="572" from="n164" to="n163" time="1.3139" capacity="500" length="0.657" lanes="1" type="local"/>
  <link id="573" from="n163" to="n183" time="0.7665" capacity="1400" length="0.639" lanes="2" type="arterial"/>
  <link id="574" from="n183" to="n163" time="0.7665" capacity="1400" length="0.639" lanes="2" type="arterial"/>
  <link id="575" from="n164" to="n184" time="1.4027" capacity="500" length="0.701" lanes="1" type="local"/>
  <link id="576" from="n184" to="n164" time="1.4027" capacity="500" length="0.701" lanes="1" type="local"/>
  <link id="577" from="n165" to="n166" time="1.1567" capacity="500" length="0.578" lanes="1" type="local"/>
  <link id="578" from="n166" to="n165" time="1.1567" capacity="500" length="0.578" lanes="1" type="local"/>
  <link id="579" from="n165" to="n185" time="1.0315" capacity="500" length="0.516" lanes="1" type="local"/>
  <link id="580" from="n185" to="n165" time="1.0315" capacity="500" length="0.516" lanes="1" type="local"/>
  <link id="581" from="n166" to="n167" time="0.8855" capacity="500" length="0.443" lanes="1" type="local"/>
  <link id="582" from="n167" to="n166" time="0.8855" capacity="500" length="0.443" lanes="1" type="local"/>
  <link id="583" from="n166" to="n186" time="1.2495" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="584" from="n186" to="n166" time="1.2495" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="585" from="n167" to="n168" time="0.8654" capacity="500" length="0.433" lanes="1" type="local"/>
  <link id="586" from="n168" to="n167" time="0.8654" capacity="500" length="0.433" lanes="1" type="local"/>
  <link id="587" from="n167" to="n187" time="0.6791" capacity="1400" length="0.566" lanes="2" type="arterial"/>
  <link id="588" from="n187" to="n167" time="0.6791" capacity="1400" length="0.566" lanes="2" type="arterial"/>
  <link id="589" from="n168" to="n169" time="1.1483" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="590" from="n169" to="n168" time="1.1483" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="591" from="n168" to="n188" time="0.8804" capacity="500" length="0.440" lanes="1" type="local"/>
  <link id="592" from="n188" to="n168" time="0.8804" capacity="500" length="0.440" lanes="1" type="local"/>
  <link id="593" from="n169" to="n170" time="1.4163" capacity="500" length="0.708" lanes="1" type="local"/>
  <link id="594" from="n170" to="n169" time="1.4163" capacity="500" length="0.708" lanes="1" type="local"/>
  <link id="595" from="n169" to="n189" time="0.8989" capacity="500" length="0.449" lanes="1" type="local"/>
  <link id="596" from="n189" to="n169" time="0.8989" capacity="500" length="0.449" lanes="1" type="local"/>
  <link id="597" from="n171" to="n172" time="1.1149" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="598" from="n172" to="n171" time="1.1149" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="599" from="n171" to="n191" time="0.8141" capacity="1400" length="0.678" lanes="2" type="arterial"/>
  <link id="600" from="n191" to="n171" time="0.8141" capacity="1400" length="0.678" lanes="2" type="arterial"/>
  <link id="601" from="n172" to="n192" time="0.8271" capacity="500" length="0.414" lanes="1" type="local"/>
  <link id="602" from="n192" to="n172" time="0.8271" capacity="500" length="0.414" lanes="1" type="local"/>
  <link id="603" from="n173" to="n174" time="1.0038" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="604" from="n174" to="n173" time="1.0038" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="605" from="n174" to="n175" time="1.1108" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="606" from="n175" to="n174" time="1.1108" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="607" from="n176" to="n177" time="1.0599" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="608" from="n177" to="n176" time="1.0599" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="609" from="n177" to="n178" time="1.0108" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="610" from="n178" to="n177" time="1.0108" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="611" from="n179" to="n180" time="1.0047" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="612" from="n180" to="n179" time="1.0047" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="613" from="n179" to="n199" time="0.6483" capacity="1400" length="0.540" lanes="2" type="arterial"/>
  <link id="614" from="n199" to="n179" time="0.6483" capacity="1400" length="0.540" lanes="2" type="arterial"/>
  <link id="615" from="n181" to="n182" time="0.8506" capacity="500" length="0.425" lanes="1" type="local"/>
  <link id="616" from="n182" to="n181" time="0.8506" capacity="500" length="0.425" lanes="1" type="local"/>
  <link id="617" from="n181" to="n201" time="1.0516" capacity="500" length="0.526" lanes="1" type="local"/>
  <link id="618" from="n201" to="n181" time="1.0516" capacity="500" length="0.526" lanes="1" type="local"/>
  <link id="619" from="n182" to="n183" time="1.4207" capacity="500" length="0.710" lanes="1" type="local"/>
  <link id="620" from="n183" to="n182" time="1.4207" capacity="500" length="0.710" lanes="1" type="local"/>
  <link id="621" from="n182" to="n202" time="0.6639" capacity="500" length="0.332" lanes="1" type="local"/>
  <link id="622" from="n202" to="n182" time="0.6639" capacity="500" length="0.332" lanes="1" type="local"/>
  <link id="623" from="n183" to="n184" time="0.9983" capacity="500" length="0.499" lanes="1" type="local"/>
  <link id="624" from="n184" to="n183" time="0.9983" capacity="500" length="0.499" lanes="1" type="local"/>
  <link id="625" from="n183" to="n203" time="0.7361" capacity="1400" length="0.613" lanes="2" type="arterial"/>
  <link id="626" from="n203" to="n183" time="0.7361" capacity="1400" length="0.613" lanes="2" type="arterial"/>
  <link id="627" from="n184" to="n185" time="1.0589" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="628" from="n185" to="n184" time="1.0589" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="629" from="n185" to="n186" time="0.9733" capacity="500" length="0.487" lanes="1" type="local"/>
  <link id="630" from="n186" to="n185" time="0.9733" capacity="500" length="0.487" lanes="1" type="local"/>
  <link id="631" from="n185" to="n205" time="1.3597" capacity="500" length="0.680" lanes="1" type="local"/>
  <link id="632" from="n205" to="n185" time="1.3597" capacity="500" length="0.680" lanes="1" type="local"/>
  <link id="633" from="n186" to="n187" time="0.9492" capacity="500" length="0.475" lanes="1" type="local"/>
  <link id="634" from="n187" to="n186" time="0.9492" capacity="500" length="0.475" lanes="1" type="local"/>
  <link id="635" from="n187" to="n188" time="1.3116" capacity="500" length="0.656" lanes="1" type="local"/>
  <link id="636" from="n188" to="n187" time="1.3116" capacity="500" length="0.656" lanes="1" type="local"/>
  <link id="637" from="n187" to="n207" time="0.5692" capacity="1400" length="0.474" lanes="2" type="arterial"/>
  <link id="638" from="n207" to="n187" time="0.5692" capacity="1400" length="0.474" lanes="2" type="arterial"/>
  <link id="639" from="n188" to="n189" time="0.9505" capacity="500" length="0.475" lanes="1" type="local"/>
  <link id="640" from="n189" to="n188" time="0.9505" capacity="500" length="0.475" lanes="1" type="local"/>
  <link id="641" from="n188" to="n208" time="1.1862" capacity="500" length="0.593" lanes="1" type="local"/>
  <link id="642" from="n208" to="n188" time="1.1862" capacity="500" length="0.593" lanes="1" type="local"/>
  <link id="643" from="n190" to="n191" time="1.1737" capacity="500" length="0.587" lanes="1" type="local"/>
  <link id="644" from="n191" to="n190" time="1.1737" capacity="500" length="0.587" lanes="1" type="local"/>
  <link id="645" from="n190" to="n210" time="1.4774" capacity="500" length="0.739" lanes="1" type="local"/>
  <link id="646" from="n210" to="n190" time="1.4774" capacity="500" length="0.739" lanes="1" type="local"/>
  <link id="647" from="n191" to="n192" time="1.1485" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="648" from="n192" to="n191" time="1.1485" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="649" from="n191" to="n211" time="0.4355" capacity="1400" length="0.363" lanes="2" type="arterial"/>
  <link id="650" from="n211" to="n191" time="0.4355" capacity="1400" length="0.363" lanes="2" type="arterial"/>
  <link id="651" from="n192" to="n193" time="1.2378" capacity="500" length="0.619" lanes="1" type="local"/>
  <link id="652" from="n193" to="n192" time="1.2378" capacity="500" length="0.619" lanes="1" type="local"/>
  <link id="653" from="n192" to="n212" time="0.9601" capacity="500" length="0.480" lanes="1" type="local"/>
  <link id="654" from="n212" to="n192" time="0.9601" capacity="500" length="0.480" lanes="1" type="local"/>
  <link id="655" from="n193" to="n194" time="0.7880" capacity="500" length="0.394" lanes="1" type="local"/>
  <link id="656" from="n194" to="n193" time="0.7880" capacity="500" length="0.394" lanes="1" type="local"/>
  <link id="657" from="n193" to="n213" time="1.3945" capacity="500" length="0.697" lanes="1" type="local"/>
  <link id="658" from="n213" to="n193" time="1.3945" capacity="500" length="0.697" lanes="1" type="local"/>
  <link id="659" from="n194" to="n195" time="1.2494" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="660" from="n195" to="n194" time="1.2494" capacity="500" length="0.625" lanes="1" type="local"/>
  <link id="661" from="n195" to="n196" time="1.0759" capacity="500" length="0.538" lanes="1" type="local"/>
  <link id="662" from="n196" to="n195" time="1.0759" capacity="500" length="0.538" lanes="1" type="local"/>
  <link id="663" from="n195" to="n215" time="0.5449" capacity="1400" length="0.454" lanes="2" type="arterial"/>
  <link id="664" from="n215" to="n195" time="0.5449" capacity="1400" length="0.454" lanes="2" type="arterial"/>
  <link id="665" from="n196" to="n197" time="1.2220" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="666" from="n197" to="n196" time="1.2220" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="667" from="n196" to="n216" time="0.7926" capacity="500" length="0.396" lanes="1" type="local"/>
  <link id="668" from="n216" to="n196" time="0.7926" capacity="500" length="0.396" lanes="1" type="local"/>
  <link id="669" from="n197" to="n198" time="0.9978" capacity="500" length="0.499" lanes="1" type="local"/>
  <link id="670" from="n198" to="n197" time="0.9978" capacity="500" length="0.499" lanes="1" type="local"/>
  <link id="671" from="n197" to="n217" time="1.0128" capacity="500" length="0.506" lanes="1" type="local"/>
  <link id="672" from="n217" to="n197" time="1.0128" capacity="500" length="0.506" lanes="1" type="local"/>
  <link id="673" from="n199" to="n200" time="1.1757" capacity="500" length="0.588" lanes="1" type="local"/>
  <link id="674" from="n200" to="n199" time="1.1757" capacity="500" length="0.588" lanes="1" type="local"/>
  <link id="675" from="n201" to="n202" time="0.5371" capacity="1400" length="0.448" lanes="2" type="arterial"/>
  <link id="676" from="n202" to="n201" time="0.5371" capacity="1400" length="0.448" lanes="2" type="arterial"/>
  <link id="677" from="n201" to="n221" time="1.3899" capacity="500" length="0.695" lanes="1" type="local"/>
  <link id="678" from="n221" to="n201" time="1.3899" capacity="500" length="0.695" lanes="1" type="local"/>
  <link id="679" from="n202" to="n203" time="0.5266" capacity="1400" length="0.439" lanes="2" type="arterial"/>
  <link id="680" from="n203" to="n202" time="0.5266" capacity="1400" length="0.439" lanes="2" type="arterial"/>
  <link id="681" from="n203" to="n204" time="0.8294" capacity="1400" length="0.691" lanes="2" type="arterial"/>
  <link id="682" from="n204" to="n203" time="0.8294" capacity="1400" length="0.691" lanes="2" type="arterial"/>
  <link id="683" from="n204" to="n205" time="0.6216" capacity="1400" length="0.518" lanes="2" type="arterial"/>
  <link id="684" from="n205" to="n204" time="0.6216" capacity="1400" length="0.518" lanes="2" type="arterial"/>
  <link id="685" from="n205" to="n206" time="0.5012" capacity="1400" length="0.418" lanes="2" type="arterial"/>
  <link id="686" from="n206" to="n205" time="0.5012" capacity="1400" length="0.418" lanes="2" type="arterial"/>
  <link id="687" from="n206" to="n207" time="0.7948" capacity="1400" length="0.662" lanes="2" type="arterial"/>
  <link id="688" from="n207" to="n206" time="0.7948" capacity="1400" length="0.662" lanes="2" type="arterial"/>
  <link id="689" from="n207" to="n208" time="0.6258" capacity="1400" length="0.521" lanes="2" type="arterial"/>
  <link id="690" from="n208" to="n207" time="0.6258" capacity="1400" length="0.521" lanes="2" type="arterial"/>
  <link id="691" from="n209" to="n210" time="0.7243" capacity="1400" length="0.604" lanes="2" type="arterial"/>
  <link id="692" from="n210" to="n209" time="0.7243" capacity="1400" length="0.604" lanes="2" type="arterial"/>
  <link id="693" from="n209" to="n229" time="1.0360" capacity="500" length="0.518" lanes="1" type="local"/>
  <link id="694" from="n229" to="n209" time="1.0360" capacity="500" length="0.518" lanes="1" type="local"/>
  <link id="695" from="n210" to="n211" time="0.6105" capacity="1400" length="0.509" lanes="2" type="arterial"/>
  <link id="696" from="n211" to="n210" time="0.6105" capacity="1400" length="0.509" lanes="2" type="arterial"/>
  <link id="697" from="n210" to="n230" time="0.8261" capacity="500" length="0.413" lanes="1" type="local"/>
  <link id="698" from="n230" to="n210" time="0.8261" capacity="500" length="0.413" lanes="1" type="local"/>
  <link id="699" from="n211" to="n212" time="0.5547" capacity="1400" length="0.462" lanes="2" type="arterial"/>
  <link id="700" from="n212" to="n211" time="0.5547" capacity="1400" length="0.462" lanes="2" type="arterial"/>
  <link id="701" from="n211" to="n231" time="0.6832" capacity="1400" length="0.569" lanes="2" type="arterial"/>
  <link id="702" from="n231" to="n211" time="0.6832" capacity="1400" length="0.569" lanes="2" type="arterial"/>
  <link id="703" from="n212" to="n213" time="0.7302" capacity="1400" length="0.608" lanes="2" type="arterial"/>
  <link id="704" from="n213" to="n212" time="0.7302" capacity="1400" length="0.608" lanes="2" type="arterial"/>
  <link id="705" from="n212" to="n232" time="0.9452" capacity="500" length="0.473" lanes="1" type="local"/>
  <link id="706" from="n232" to="n212" time="0.9452" capacity="500" length="0.473" lanes="1" type="local"/>
  <link id="707" from="n213" to="n214" time="0.4970" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="708" from="n214" to="n213" time="0.4970" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="709" from="n214" to="n215" time="0.8108" capacity="1400" length="0.676" lanes="2" type="arterial"/>
  <link id="710" from="n215" to="n214" time="0.8108" capacity="1400" length="0.676" lanes="2" type="arterial"/>
  <link id="711" from="n214" to="n234" time="1.0130" capacity="500" length="0.506" lanes="1" type="local"/>
  <link id="712" from="n234" to="n214" time="1.0130" capacity="500" length="0.506" lanes="1" type="local"/>
  <link id="713" from="n215" to="n216" time="0.5719" capacity="1400" length="0.477" lanes="2" type="arterial"/>
  <link id="714" from="n216" to="n215" time="0.5719" capacity="1400" length="0.477" lanes="2" type="arterial"/>
  <link id="715" from="n215" to="n235" time="0.7571" capacity="1400" length="0.631" lanes="2" type="arterial"/>
  <link id="716" from="n235" to="n215" time="0.7571" capacity="1400" length="0.631" lanes="2" type="arterial"/>
  <link id="717" from="n216" to="n217" time="0.6915" capacity="1400" length="0.576" lanes="2" type="arterial"/>
  <link id="718" from="n217" to="n216" time="0.6915" capacity="1400" length="0.576" lanes="2" type="arterial"/>
  <link id="719" from="n216" to="n236" time="1.1082" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="720" from="n236" to="n216" time="1.1082" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="721" from="n217" to="n218" time="0.7142" capacity="1400" length="0.595" lanes="2" type="arterial"/>
  <link id="722" from="n218" to="n217" time="0.7142" capacity="1400" length="0.595" lanes="2" type="arterial"/>
  <link id="723" from="n217" to="n237" time="1.2183" capacity="500" length="0.609" lanes="1" type="local"/>
  <link id="724" from="n237" to="n217" time="1.2183" capacity="500" length="0.609" lanes="1" type="local"/>
  <link id="725" from="n218" to="n219" time="0.5803" capacity="1400" length="0.484" lanes="2" type="arterial"/>
  <link id="726" from="n219" to="n218" time="0.5803" capacity="1400" length="0.484" lanes="2" type="arterial"/>
  <link id="727" from="n218" to="n238" time="0.8463" capacity="500" length="0.423" lanes="1" type="local"/>
  <link id="728" from="n238" to="n218" time="0.8463" capacity="500" length="0.423" lanes="1" type="local"/>
  <link id="729" from="n219" to="n220" time="0.7480" capacity="1400" length="0.623" lanes="2" type="arterial"/>
  <link id="730" from="n220" to="n219" time="0.7480" capacity="1400" length="0.623" lanes="2" type="arterial"/>
  <link id="731" from="n219" to="n239" time="0.7623" capacity="1400" length="0.635" lanes="2" type="arterial"/>
  <link id="732" from="n239" to="n219" time="0.7623" capacity="1400" length="0.635" lanes="2" type="arterial"/>
  <link id="733" from="n220" to="n240" time="1.0757" capacity="500" length="0.538" lanes="1" type="local"/>
  <link id="734" from="n240" to="n220" time="1.0757" capacity="500" length="0.538" lanes="1" type="local"/>
  <link id="735" from="n222" to="n223" time="1.0326" capacity="500" length="0.516" lanes="1" type="local"/>
  <link id="736" from="n223" to="n222" time="1.0326" capacity="500" length="0.516" lanes="1" type="local"/>
  <link id="737" from="n222" to="n242" time="1.1458" capacity="500" length="0.573" lanes="1" type="local"/>
  <link id="738" from="n242" to="n222" time="1.1458" capacity="500" length="0.573" lanes="1" type="local"/>
  <link id="739" from="n223" to="n224" time="1.2655" capacity="500" length="0.633" lanes="1" type="local"/>
  <link id="740" from="n224" to="n223" time="1.2655" capacity="500" length="0.633" lanes="1" type="local"/>
  <link id="741" from="n223" to="n243" time="0.6003" capacity="1400" length="0.500" lanes="2" type="arterial"/>
  <link id="742" from="n243" to="n223" time="0.6003" capacity="1400" length="0.500" lanes="2" type="arterial"/>
  <link id="743" from="n224" to="n225" time="0.8077" capacity="500" length="0.404" lanes="1" type="local"/>
  <link id="744" from="n225" to="n224" time="0.8077" capacity="500" length="0.404" lanes="1" type="local"/>
  <link id="745" from="n225" to="n226" time="1.0685" capacity="500" length="0.534" lanes="1" type="local"/>
  <link id="746" from="n226" to="n225" time="1.0685" capacity="500" length="0.534" lanes="1" type="local"/>
  <link id="747" from="n225" to="n245" time="0.7298" capacity="500" length="0.365" lanes="1" type="local"/>
  <link id="748" from="n245" to="n225" time="0.7298" capacity="500" length="0.365" lanes="1" type="local"/>
  <link id="749" from="n226" to="n227" time="1.0179" capacity="500" length="0.509" lanes="1" type="local"/>
  <link id="750" from="n227" to="n226" time="1.0179" capacity="500" length="0.509" lanes="1" type="local"/>
  <link id="751" from="n227" to="n228" time="1.3059" capacity="500" length="0.653" lanes="1" type="local"/>
  <link id="752" from="n228" to="n227" time="1.3059" capacity="500" length="0.653" lanes="1" type="local"/>
  <link id="753" from="n227" to="n247" time="0.8001" capacity="1400" length="0.667" lanes="2" type="arterial"/>
  <link id="754" from="n247" to="n227" time="0.8001" capacity="1400" length="0.667" lanes="2" type="arterial"/>
  <link id="755" from="n228" to="n229" time="0.7538" capacity="500" length="0.377" lanes="1" type="local"/>
  <link id="756" from="n229" to="n228" time="0.7538" capacity="500" length="0.377" lanes="1" type="local"/>
  <link id="757" from="n228" to="n248" time="0.6973" capacity="500" length="0.349" lanes="1" type="local"/>
  <link id="758" from="n248" to="n228" time="0.6973" capacity="500" length="0.349" lanes="1" type="local"/>
  <link id="759" from="n229" to="n230" time="1.2519" capacity="500" length="0.626" lanes="1" type="local"/>
  <link id="760" from="n230" to="n229" time="1.2519" capacity="500" length="0.626" lanes="1" type="local"/>
  <link id="761" from="n229" to="n249" time="1.0932" capacity="500" length="0.547" lanes="1" type="local"/>
  <link id="762" from="n249" to="n229" time="1.0932" capacity="500" length="0.547" lanes="1" type="local"/>
  <link id="763" from="n230" to="n231" time="1.0170" capacity="500" length="0.508" lanes="1" type="local"/>
  <link id="764" from="n231" to="n230" time="1.0170" capacity="500" length="0.508" lanes="1" type="local"/>
  <link id="765" from="n230" to="n250" time="1.2566" capacity="500" length="0.628" lanes="1" type="local"/>
  <link id="766" from="n250" to="n230" time="1.2566" capacity="500" length="0.628" lanes="1" type="local"/>
  <link id="767" from="n231" to="n232" time="1.2305" capacity="500" length="0.615" lanes="1" type="local"/>
  <link id="768" from="n232" to="n231" time="1.2305" capacity="500" length="0.615" lanes="1" type="local"/>
  <link id="769" from="n231" to="n251" time="0.6843" capacity="1400" length="0.570" lanes="2" type="arterial"/>
  <link id="770" from="n251" to="n231" time="0.6843" capacity="1400" length="0.570" lanes="2" type="arterial"/>
  <link id="771" from="n232" to="n233" time="0.8170" capacity="500" length="0.408" lanes="1" type="local"/>
  <link id="772" from="n233" to="n232" time="0.8170" capacity="500" length="0.408" lanes="1" type="local"/>
  <link id="773" from="n232" to="n252" time="1.4253" capacity="500" length="0.713" lanes="1" type="local"/>
  <link id="774" from="n252" to="n232" time="1.4253" capacity="500" length="0.713" lanes="1" type="local"/>
  <link id="775" from="n233" to="n234" time="0.9286" capacity="500" length="0.464" lanes="1" type="local"/>
  <link id="776" from="n234" to="n233" time="0.9286" capacity="500" length="0.464" lanes="1" type="local"/>
  <link id="777" from="n234" to="n235" time="1.3069" capacity="500" length="0.653" lanes="1" type="local"/>
  <link id="778" from="n235" to="n234" time="1.3069" capacity="500" length="0.653" lanes="1" type="local"/>
  <link id="779" from="n234" to="n254" time="1.1086" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="780" from="n254" to="n234" time="1.1086" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="781" from="n235" to="n236" time="0.9845" capacity="500" length="0.492" lanes="1" type="local"/>
  <link id="782" from="n236" to="n235" time="0.9845" capacity="500" length="0.492" lanes="1" type="local"/>
  <link id="783" from="n235" to="n255" time="0.5313" capacity="1400" length="0.443" lanes="2" type="arterial"/>
  <link id="784" from="n255" to="n235" time="0.5313" capacity="1400" length="0.443" lanes="2" type="arterial"/>
  <link id="785" from="n236" to="n237" time="1.2193" capacity="500" length="0.610" lanes="1" type="local"/>
  <link id="786" from="n237" to="n236" time="1.2193" capacity="500" length="0.610" lanes="1" type="local"/>
  <link id="787" from="n236" to="n256" time="1.1600" capacity="500" length="0.580" lanes="1" type="local"/>
  <link id="788" from="n256" to="n236" time="1.1600" capacity="500" length="0.580" lanes="1" type="local"/>
  <link id="789" from="n237" to="n238" time="1.0588" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="790" from="n238" to="n237" time="1.0588" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="791" from="n237" to="n257" time="0.9419" capacity="500" length="0.471" lanes="1" type="local"/>
  <link id="792" from="n257" to="n237" time="0.9419" capacity="500" length="0.471" lanes="1" type="local"/>
  <link id="793" from="n238" to="n239" time="1.1136" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="794" from="n239" to="n238" time="1.1136" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="795" from="n238" to="n258" time="1.2230" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="796" from="n258" to="n238" time="1.2230" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="797" from="n239" to="n240" time="1.1390" capacity="500" length="0.569" lanes="1" type="local"/>
  <link id="798" from="n240" to="n239" time="1.1390" capacity="500" length="0.569" lanes="1" type="local"/>
  <link id="799" from="n239" to="n259" time="0.6535" capacity="1400" length="0.545" lanes="2" type="arterial"/>
  <link id="800" from="n259" to="n239" time="0.6535" capacity="1400" length="0.545" lanes="2" type="arterial"/>
  <link id="801" from="n240" to="n260" time="1.1258" capacity="500" length="0.563" lanes="1" type="local"/>
  <link id="802" from="n260" to="n240" time="1.1258" capacity="500" length="0.563" lanes="1" type="local"/>
  <link id="803" from="n241" to="n242" time="1.2482" capacity="500" length="0.624" lanes="1" type="local"/>
  <link id="804" from="n242" to="n241" time="1.2482" capacity="500" length="0.624" lanes="1" type="local"/>
  <link id="805" from="n241" to="n261" time="1.2091" capacity="500" length="0.605" lanes="1" type="local"/>
  <link id="806" from="n261" to="n241" time="1.2091" capacity="500" length="0.605" lanes="1" type="local"/>
  <link id="807" from="n242" to="n243" time="0.9231" capacity="500" length="0.462" lanes="1" type="local"/>
  <link id="808" from="n243" to="n242" time="0.9231" capacity="500" length="0.462" lanes="1" type="local"/>
  <link id="809" from="n242" to="n262" time="1.1143" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="810" from="n262" to="n242" time="1.1143" capacity="500" length="0.557" lanes="1" type="local"/>
  <link id="811" from="n243" to="n244" time="0.9697" capacity="500" length="0.485" lanes="1" type="local"/>
  <link id="812" from="n244" to="n243" time="0.9697" capacity="500" length="0.485" lanes="1" type="local"/>
  <link id="813" from="n243" to="n263" time="0.6077" capacity="1400" length="0.506" lanes="2" type="arterial"/>
  <link id="814" from="n263" to="n243" time="0.6077" capacity="1400" length="0.506" lanes="2" type="arterial"/>
  <link id="815" from="n244" to="n245" time="1.3535" capacity="500" length="0.677" lanes="1" type="local"/>
  <link id="816" from="n245" to="n244" time="1.3535" capacity="500" length="0.677" lanes="1" type="local"/>
  <link id="817" from="n244" to="n264" time="1.3835" capacity="500" length="0.692" lanes="1" type="local"/>
  <link id="818" from="n264" to="n244" time="1.3835" capacity="500" length="0.692" lanes="1" type="local"/>
  <link id="819" from="n245" to="n246" time="1.0191" capacity="500" length="0.510" lanes="1" type="local"/>
  <link id="820" from="n246" to="n245" time="1.0191" capacity="500" length="0.510" lanes="1" type="local"/>
  <link id="821" from="n245" to="n265" time="1.1693" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="822" from="n265" to="n245" time="1.1693" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="823" from="n246" to="n247" time="1.1028" capacity="500" length="0.551" lanes="1" type="local"/>
  <link id="824" from="n247" to="n246" time="1.1028" capacity="500" length="0.551" lanes="1" type="local"/>
  <link id="825" from="n246" to="n266" time="1.1108" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="826" from="n266" to="n246" time="1.1108" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="827" from="n247" to="n248" time="1.1445" capacity="500" length="0.572" lanes="1" type="local"/>
  <link id="828" from="n248" to="n247" time="1.1445" capacity="500" length="0.572" lanes="1" type="local"/>
  <link id="829" from="n247" to="n267" time="0.6140" capacity="1400" length="0.512" lanes="2" type="arterial"/>
  <link id="830" from="n267" to="n247" time="0.6140" capacity="1400" length="0.512" lanes="2" type="arterial"/>
  <link id="831" from="n248" to="n249" time="0.8548" capacity="500" length="0.427" lanes="1" type="local"/>
  <link id="832" from="n249" to="n248" time="0.8548" capacity="500" length="0.427" lanes="1" type="local"/>
  <link id="833" from="n248" to="n268" time="1.2131" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="834" from="n268" to="n248" time="1.2131" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="835" from="n249" to="n250" time="0.9861" capacity="500" length="0.493" lanes="1" type="local"/>
  <link id="836" from="n250" to="n249" time="0.9861" capacity="500" length="0.493" lanes="1" type="local"/>
  <link id="837" from="n249" to="n269" time="1.2454" capacity="500" length="0.623" lanes="1" type="local"/>
  <link id="838" from="n269" to="n249" time="1.2454" capacity="500" length="0.623" lanes="1" type="local"/>
  <link id="839" from="n250" to="n270" time="1.0033" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="840" from="n270" to="n250" time="1.0033" capacity="500" length="0.502" lanes="1" type="local"/>
  <link id="841" from="n251" to="n252" time="0.9316" capacity="500" length="0.466" lanes="1" type="local"/>
  <link id="842" from="n252" to="n251" time="0.9316" capacity="500" length="0.466" lanes="1" type="local"/>
  <link id="843" from="n251" to="n271" time="0.6920" capacity="1400" length="0.577" lanes="2" type="arterial"/>
  <link id="844" from="n271" to="n251" time="0.6920" capacity="1400" length="0.577" lanes="2" type="arterial"/>
  <link id="845" from="n252" to="n253" time="1.3107" capacity="500" length="0.655" lanes="1" type="local"/>
  <link id="846" from="n253" to="n252" time="1.3107" capacity="500" length="0.655" lanes="1" type="local"/>
  <link id="847" from="n252" to="n272" time="1.1326" capacity="500" length="0.566" lanes="1" type="local"/>
  <link id="848" from="n272" to="n252" time="1.1326" capacity="500" length="0.566" lanes="1" type="local"/>
  <link id="849" from="n253" to="n273" time="1.2579" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="850" from="n273" to="n253" time="1.2579" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="851" from="n254" to="n255" time="1.1732" capacity="500" length="0.587" lanes="1" type="local"/>
  <link id="852" from="n255" to="n254" time="1.1732" capacity="500" length="0.587" lanes="1" type="local"/>
  <link id="853" from="n254" to="n274" time="1.1249" capacity="500" length="0.562" lanes="1" type="local"/>
  <link id="854" from="n274" to="n254" time="1.1249" capacity="500" length="0.562" lanes="1" type="local"/>
  <link id="855" from="n255" to="n256" time="1.1107" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="856" from="n256" to="n255" time="1.1107" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="857" from="n255" to="n275" time="0.7430" capacity="1400" length="0.619" lanes="2" type="arterial"/>
  <link id="858" from="n275" to="n255" time="0.7430" capacity="1400" length="0.619" lanes="2" type="arterial"/>
  <link id="859" from="n256" to="n257" time="0.8624" capacity="500" length="0.431" lanes="1" type="local"/>
  <link id="860" from="n257" to="n256" time="0.8624" capacity="500" length="0.431" lanes="1" type="local"/>
  <link id="861" from="n256" to="n276" time="1.1967" capacity="500" length="0.598" lanes="1" type="local"/>
  <link id="862" from="n276" to="n256" time="1.1967" capacity="500" length="0.598" lanes="1" type="local"/>
  <link id="863" from="n257" to="n277" time="1.2741" capacity="500" length="0.637" lanes="1" type="local"/>
  <link id="864" from="n277" to="n257" time="1.2741" capacity="500" length="0.637" lanes="1" type="local"/>
  <link id="865" from="n258" to="n259" time="1.2756" capacity="500" length="0.638" lanes="1" type="local"/>
  <link id="866" from="n259" to="n258" time="1.2756" capacity="500" length="0.638" lanes="1" type="local"/>
  <link id="867" from="n258" to="n278" time="1.1224" capacity="500" length="0.561" lanes="1" type="local"/>
  <link id="868" from="n278" to="n258" time="1.1224" capacity="500" length="0.561" lanes="1" type="local"/>
  <link id="869" from="n259" to="n260" time="0.9369" capacity="500" length="0.468" lanes="1" type="local"/>
  <link id="870" from="n260" to="n259" time="0.9369" capacity="500" length="0.468" lanes="1" type="local"/>
  <link id="871" from="n259" to="n279" time="0.5946" capacity="1400" length="0.495" lanes="2" type="arterial"/>
  <link id="872" from="n279" to="n259" time="0.5946" capacity="1400" length="0.495" lanes="2" type="arterial"/>
  <link id="873" from="n260" to="n280" time="0.9916" capacity="500" length="0.496" lanes="1" type="local"/>
  <link id="874" from="n280" to="n260" time="0.9916" capacity="500" length="0.496" lanes="1" type="local"/>
  <link id="875" from="n261" to="n262" time="1.0085" capacity="500" length="0.504" lanes="1" type="local"/>
  <link id="876" from="n262" to="n261" time="1.0085" capacity="500" length="0.504" lanes="1" type="local"/>
  <link id="877" from="n261" to="n281" time="0.8759" capacity="500" length="0.438" lanes="1" type="local"/>
  <link id="878" from="n281" to="n261" time="0.8759" capacity="500" length="0.438" lanes="1" type="local"/>
  <link id="879" from="n262" to="n282" time="1.0343" capacity="500" length="0.517" lanes="1" type="local"/>
  <link id="880" from="n282" to="n262" time="1.0343" capacity="500" length="0.517" lanes="1" type="local"/>
  <link id="881" from="n263" to="n264" time="0.7142" capacity="500" length="0.357" lanes="1" type="local"/>
  <link id="882" from="n264" to="n263" time="0.7142" capacity="500" length="0.357" lanes="1" type="local"/>
  <link id="883" from="n263" to="n283" time="0.6662" capacity="1400" length="0.555" lanes="2" type="arterial"/>
  <link id="884" from="n283" to="n263" time="0.6662" capacity="1400" length="0.555" lanes="2" type="arterial"/>
  <link id="885" from="n264" to="n265" time="1.2224" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="886" from="n265" to="n264" time="1.2224" capacity="500" length="0.611" lanes="1" type="local"/>
  <link id="887" from="n264" to="n284" time="1.0836" capacity="500" length="0.542" lanes="1" type="local"/>
  <link id="888" from="n284" to="n264" time="1.0836" capacity="500" length="0.542" lanes="1" type="local"/>
  <link id="889" from="n265" to="n285" time="1.1940" capacity="500" length="0.597" lanes="1" type="local"/>
  <link id="890" from="n285" to="n265" time="1.1940" capacity="500" length="0.597" lanes="1" type="local"/>
  <link id="891" from="n266" to="n267" time="1.3220" capacity="500" length="0.661" lanes="1" type="local"/>
  <link id="892" from="n267" to="n266" time="1.3220" capacity="500" length="0.661" lanes="1" type="local"/>
  <link id="893" from="n266" to="n286" time="1.2606" capacity="500" length="0.630" lanes="1" type="local"/>
  <link id="894" from="n286" to="n266" time="1.2606" capacity="500" length="0.630" lanes="1" type="local"/>
  <link id="895" from="n267" to="n268" time="1.3045" capacity="500" length="0.652" lanes="1" type="local"/>
  <link id="896" from="n268" to="n267" time="1.3045" capacity="500" length="0.652" lanes="1" type="local"/>
  <link id="897" from="n267" to="n287" time="0.7008" capacity="1400" length="0.584" lanes="2" type="arterial"/>
  <link id="898" from="n287" to="n267" time="0.7008" capacity="1400" length="0.584" lanes="2" type="arterial"/>
  <link id="899" from="n268" to="n269" time="0.9637" capacity="500" length="0.482" lanes="1" type="local"/>
  <link id="900" from="n269" to="n268" time="0.9637" capacity="500" length="0.482" lanes="1" type="local"/>
  <link id="901" from="n269" to="n270" time="1.1645" capacity="500" length="0.582" lanes="1" type="local"/>
  <link id="902" from="n270" to="n269" time="1.1645" capacity="500" length="0.582" lanes="1" type="local"/>
  <link id="903" from="n269" to="n289" time="1.0618" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="904" from="n289" to="n269" time="1.0618" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="905" from="n270" to="n271" time="1.0780" capacity="500" length="0.539" lanes="1" type="local"/>
  <link id="906" from="n271" to="n270" time="1.0780" capacity="500" length="0.539" lanes="1" type="local"/>
  <link id="907" from="n270" to="n290" time="0.9361" capacity="500" length="0.468" lanes="1" type="local"/>
  <link id="908" from="n290" to="n270" time="0.9361" capacity="500" length="0.468" lanes="1" type="local"/>
  <link id="909" from="n271" to="n272" time="1.0590" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="910" from="n272" to="n271" time="1.0590" capacity="500" length="0.529" lanes="1" type="local"/>
  <link id="911" from="n271" to="n291" time="0.6004" capacity="1400" length="0.500" lanes="2" type="arterial"/>
  <link id="912" from="n291" to="n271" time="0.6004" capacity="1400" length="0.500" lanes="2" type="arterial"/>
  <link id="913" from="n272" to="n273" time="0.9919" capacity="500" length="0.496" lanes="1" type="local"/>
  <link id="914" from="n273" to="n272" time="0.9919" capacity="500" length="0.496" lanes="1" type="local"/>
  <link id="915" from="n272" to="n292" time="0.9790" capacity="500" length="0.490" lanes="1" type="local"/>
  <link id="916" from="n292" to="n272" time="0.9790" capacity="500" length="0.490" lanes="1" type="local"/>
  <link id="917" from="n273" to="n274" time="1.1952" capacity="500" length="0.598" lanes="1" type="local"/>
  <link id="918" from="n274" to="n273" time="1.1952" capacity="500" length="0.598" lanes="1" type="local"/>
  <link id="919" from="n274" to="n275" time="1.1339" capacity="500" length="0.567" lanes="1" type="local"/>
  <link id="920" from="n275" to="n274" time="1.1339" capacity="500" length="0.567" lanes="1" type="local"/>
  <link id="921" from="n274" to="n294" time="0.9254" capacity="500" length="0.463" lanes="1" type="local"/>
  <link id="922" from="n294" to="n274" time="0.9254" capacity="500" length="0.463" lanes="1" type="local"/>
  <link id="923" from="n275" to="n276" time="1.0545" capacity="500" length="0.527" lanes="1" type="local"/>
  <link id="924" from="n276" to="n275" time="1.0545" capacity="500" length="0.527" lanes="1" type="local"/>
  <link id="925" from="n275" to="n295" time="0.4965" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="926" from="n295" to="n275" time="0.4965" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="927" from="n276" to="n296" time="0.7790" capacity="500" length="0.389" lanes="1" type="local"/>
  <link id="928" from="n296" to="n276" time="0.7790" capacity="500" length="0.389" lanes="1" type="local"/>
  <link id="929" from="n277" to="n278" time="0.9001" capacity="500" length="0.450" lanes="1" type="local"/>
  <link id="930" from="n278" to="n277" time="0.9001" capacity="500" length="0.450" lanes="1" type="local"/>
  <link id="931" from="n277" to="n297" time="0.9726" capacity="500" length="0.486" lanes="1" type="local"/>
  <link id="932" from="n297" to="n277" time="0.9726" capacity="500" length="0.486" lanes="1" type="local"/>
  <link id="933" from="n278" to="n279" time="1.4141" capacity="500" length="0.707" lanes="1" type="local"/>
  <link id="934" from="n279" to="n278" time="1.4141" capacity="500" length="0.707" lanes="1" type="local"/>
  <link id="935" from="n278" to="n298" time="1.1010" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="936" from="n298" to="n278" time="1.1010" capacity="500" length="0.550" lanes="1" type="local"/>
  <link id="937" from="n279" to="n280" time="0.7036" capacity="500" length="0.352" lanes="1" type="local"/>
  <link id="938" from="n280" to="n279" time="0.7036" capacity="500" length="0.352" lanes="1" type="local"/>
  <link id="939" from="n279" to="n299" time="0.6041" capacity="1400" length="0.503" lanes="2" type="arterial"/>
  <link id="940" from="n299" to="n279" time="0.6041" capacity="1400" length="0.503" lanes="2" type="arterial"/>
  <link id="941" from="n280" to="n300" time="1.0458" capacity="500" length="0.523" lanes="1" type="local"/>
  <link id="942" from="n300" to="n280" time="1.0458" capacity="500" length="0.523" lanes="1" type="local"/>
  <link id="943" from="n281" to="n282" time="0.5345" capacity="1400" length="0.445" lanes="2" type="arterial"/>
  <link id="944" from="n282" to="n281" time="0.5345" capacity="1400" length="0.445" lanes="2" type="arterial"/>
  <link id="945" from="n281" to="n301" time="0.8217" capacity="500" length="0.411" lanes="1" type="local"/>
  <link id="946" from="n301" to="n281" time="0.8217" capacity="500" length="0.411" lanes="1" type="local"/>
  <link id="947" from="n282" to="n283" time="0.8721" capacity="1400" length="0.727" lanes="2" type="arterial"/>
  <link id="948" from="n283" to="n282" time="0.8721" capacity="1400" length="0.727" lanes="2" type="arterial"/>
  <link id="949" from="n282" to="n302" time="1.1297" capacity="500" length="0.565" lanes="1" type="local"/>
  <link id="950" from="n302" to="n282" time="1.1297" capacity="500" length="0.565" lanes="1" type="local"/>
  <link id="951" from="n283" to="n284" time="0.5560" capacity="1400" length="0.463" lanes="2" type="arterial"/>
  <link id="952" from="n284" to="n283" time="0.5560" capacity="1400" length="0.463" lanes="2" type="arterial"/>
  <link id="953" from="n283" to="n303" time="0.6517" capacity="1400" length="0.543" lanes="2" type="arterial"/>
  <link id="954" from="n303" to="n283" time="0.6517" capacity="1400" length="0.543" lanes="2" type="arterial"/>
  <link id="955" from="n284" to="n285" time="0.5669" capacity="1400" length="0.472" lanes="2" type="arterial"/>
  <link id="956" from="n285" to="n284" time="0.5669" capacity="1400" length="0.472" lanes="2" type="arterial"/>
  <link id="957" from="n285" to="n286" time="0.8512" capacity="1400" length="0.709" lanes="2" type="arterial"/>
  <link id="958" from="n286" to="n285" time="0.8512" capacity="1400" length="0.709" lanes="2" type="arterial"/>
  <link id="959" from="n285" to="n305" time="1.1701" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="960" from="n305" to="n285" time="1.1701" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="961" from="n286" to="n287" time="0.4822" capacity="1400" length="0.402" lanes="2" type="arterial"/>
  <link id="962" from="n287" to="n286" time="0.4822" capacity="1400" length="0.402" lanes="2" type="arterial"/>
  <link id="963" from="n286" to="n306" time="1.2140" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="964" from="n306" to="n286" time="1.2140" capacity="500" length="0.607" lanes="1" type="local"/>
  <link id="965" from="n287" to="n288" time="0.7162" capacity="1400" length="0.597" lanes="2" type="arterial"/>
  <link id="966" from="n288" to="n287" time="0.7162" capacity="1400" length="0.597" lanes="2" type="arterial"/>
  <link id="967" from="n287" to="n307" time="0.6932" capacity="1400" length="0.578" lanes="2" type="arterial"/>
  <link id="968" from="n307" to="n287" time="0.6932" capacity="1400" length="0.578" lanes="2" type="arterial"/>
  <link id="969" from="n288" to="n289" time="0.5679" capacity="1400" length="0.473" lanes="2" type="arterial"/>
  <link id="970" from="n289" to="n288" time="0.5679" capacity="1400" length="0.473" lanes="2" type="arterial"/>
  <link id="971" from="n288" to="n308" time="1.2422" capacity="500" length="0.621" lanes="1" type="local"/>
  <link id="972" from="n308" to="n288" time="1.2422" capacity="500" length="0.621" lanes="1" type="local"/>
  <link id="973" from="n289" to="n290" time="0.6841" capacity="1400" length="0.570" lanes="2" type="arterial"/>
  <link id="974" from="n290" to="n289" time="0.6841" capacity="1400" length="0.570" lanes="2" type="arterial"/>
  <link id="975" from="n289" to="n309" time="0.8569" capacity="500" length="0.428" lanes="1" type="local"/>
  <link id="976" from="n309" to="n289" time="0.8569" capacity="500" length="0.428" lanes="1" type="local"/>
  <link id="977" from="n290" to="n291" time="0.8378" capacity="1400" length="0.698" lanes="2" type="arterial"/>
  <link id="978" from="n291" to="n290" time="0.8378" capacity="1400" length="0.698" lanes="2" type="arterial"/>
  <link id="979" from="n290" to="n310" time="1.1090" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="980" from="n310" to="n290" time="1.1090" capacity="500" length="0.554" lanes="1" type="local"/>
  <link id="981" from="n291" to="n292" time="0.4963" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="982" from="n292" to="n291" time="0.4963" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="983" from="n291" to="n311" time="0.6149" capacity="1400" length="0.512" lanes="2" type="arterial"/>
  <link id="984" from="n311" to="n291" time="0.6149" capacity="1400" length="0.512" lanes="2" type="arterial"/>
  <link id="985" from="n292" to="n293" time="0.7344" capacity="1400" length="0.612" lanes="2" type="arterial"/>
  <link id="986" from="n293" to="n292" time="0.7344" capacity="1400" length="0.612" lanes="2" type="arterial"/>
  <link id="987" from="n292" to="n312" time="0.9825" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="988" from="n312" to="n292" time="0.9825" capacity="500" length="0.491" lanes="1" type="local"/>
  <link id="989" from="n293" to="n294" time="0.5896" capacity="1400" length="0.491" lanes="2" type="arterial"/>
  <link id="990" from="n294" to="n293" time="0.5896" capacity="1400" length="0.491" lanes="2" type="arterial"/>
  <link id="991" from="n293" to="n313" time="1.2586" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="992" from="n313" to="n293" time="1.2586" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="993" from="n294" to="n295" time="0.6734" capacity="1400" length="0.561" lanes="2" type="arterial"/>
  <link id="994" from="n295" to="n294" time="0.6734" capacity="1400" length="0.561" lanes="2" type="arterial"/>
  <link id="995" from="n294" to="n314" time="0.7738" capacity="500" length="0.387" lanes="1" type="local"/>
  <link id="996" from="n314" to="n294" time="0.7738" capacity="500" length="0.387" lanes="1" type="local"/>
  <link id="997" from="n295" to="n296" time="0.5755" capacity="1400" length="0.480" lanes="2" type="arterial"/>
  <link id="998" from="n296" to="n295" time="0.5755" capacity="1400" length="0.480" lanes="2" type="arterial"/>
  <link id="999" from="n295" to="n315" time="0.6993" capacity="1400" length="0.583" lanes="2" type="arterial"/>
  <link id="1000" from="n315" to="n295" time="0.6993" capacity="1400" length="0.583" lanes="2" type="arterial"/>
  <link id="1001" from="n296" to="n297" time="0.6114" capacity="1400" length="0.509" lanes="2" type="arterial"/>
  <link id="1002" from="n297" to="n296" time="0.6114" capacity="1400" length="0.509" lanes="2" type="arterial"/>
  <link id="1003" from="n297" to="n298" time="0.7140" capacity="1400" length="0.595" lanes="2" type="arterial"/>
  <link id="1004" from="n298" to="n297" time="0.7140" capacity="1400" length="0.595" lanes="2" type="arterial"/>
  <link id="1005" from="n297" to="n317" time="1.2826" capacity="500" length="0.641" lanes="1" type="local"/>
  <link id="1006" from="n317" to="n297" time="1.2826" capacity="500" length="0.641" lanes="1" type="local"/>
  <link id="1007" from="n298" to="n299" time="0.5663" capacity="1400" length="0.472" lanes="2" type="arterial"/>
  <link id="1008" from="n299" to="n298" time="0.5663" capacity="1400" length="0.472" lanes="2" type="arterial"/>
  <link id="1009" from="n298" to="n318" time="0.7399" capacity="500" length="0.370" lanes="1" type="local"/>
  <link id="1010" from="n318" to="n298" time="0.7399" capacity="500" length="0.370" lanes="1" type="local"/>
  <link id="1011" from="n299" to="n300" time="0.8290" capacity="1400" length="0.691" lanes="2" type="arterial"/>
  <link id="1012" from="n300" to="n299" time="0.8290" capacity="1400" length="0.691" lanes="2" type="arterial"/>
  <link id="1013" from="n299" to="n319" time="0.7625" capacity="1400" length="0.635" lanes="2" type="arterial"/>
  <link id="1014" from="n319" to="n299" time="0.7625" capacity="1400" length="0.635" lanes="2" type="arterial"/>
  <link id="1015" from="n300" to="n320" time="1.2202" capacity="500" length="0.610" lanes="1" type="local"/>
  <link id="1016" from="n320" to="n300" time="1.2202" capacity="500" length="0.610" lanes="1" type="local"/>
  <link id="1017" from="n301" to="n321" time="1.2027" capacity="500" length="0.601" lanes="1" type="local"/>
  <link id="1018" from="n321" to="n301" time="1.2027" capacity="500" length="0.601" lanes="1" type="local"/>
  <link id="1019" from="n302" to="n303" time="0.7848" capacity="500" length="0.392" lanes="1" type="local"/>
  <link id="1020" from="n303" to="n302" time="0.7848" capacity="500" length="0.392" lanes="1" type="local"/>
  <link id="1021" from="n302" to="n322" time="0.8286" capacity="500" length="0.414" lanes="1" type="local"/>
  <link id="1022" from="n322" to="n302" time="0.8286" capacity="500" length="0.414" lanes="1" type="local"/>
  <link id="1023" from="n303" to="n304" time="1.2578" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="1024" from="n304" to="n303" time="1.2578" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="1025" from="n303" to="n323" time="0.5724" capacity="1400" length="0.477" lanes="2" type="arterial"/>
  <link id="1026" from="n323" to="n303" time="0.5724" capacity="1400" length="0.477" lanes="2" type="arterial"/>
  <link id="1027" from="n304" to="n305" time="0.8007" capacity="500" length="0.400" lanes="1" type="local"/>
  <link id="1028" from="n305" to="n304" time="0.8007" capacity="500" length="0.400" lanes="1" type="local"/>
  <link id="1029" from="n304" to="n324" time="0.9634" capacity="500" length="0.482" lanes="1" type="local"/>
  <link id="1030" from="n324" to="n304" time="0.9634" capacity="500" length="0.482" lanes="1" type="local"/>
  <link id="1031" from="n305" to="n306" time="1.0384" capacity="500" length="0.519" lanes="1" type="local"/>
  <link id="1032" from="n306" to="n305" time="1.0384" capacity="500" length="0.519" lanes="1" type="local"/>
  <link id="1033" from="n305" to="n325" time="0.8603" capacity="500" length="0.430" lanes="1" type="local"/>
  <link id="1034" from="n325" to="n305" time="0.8603" capacity="500" length="0.430" lanes="1" type="local"/>
  <link id="1035" from="n306" to="n307" time="1.1891" capacity="500" length="0.595" lanes="1" type="local"/>
  <link id="1036" from="n307" to="n306" time="1.1891" capacity="500" length="0.595" lanes="1" type="local"/>
  <link id="1037" from="n306" to="n326" time="0.9774" capacity="500" length="0.489" lanes="1" type="local"/>
  <link id="1038" from="n326" to="n306" time="0.9774" capacity="500" length="0.489" lanes="1" type="local"/>
  <link id="1039" from="n307" to="n308" time="1.1707" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="1040" from="n308" to="n307" time="1.1707" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="1041" from="n307" to="n327" time="0.5269" capacity="1400" length="0.439" lanes="2" type="arterial"/>
  <link id="1042" from="n327" to="n307" time="0.5269" capacity="1400" length="0.439" lanes="2" type="arterial"/>
  <link id="1043" from="n308" to="n328" time="1.1483" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="1044" from="n328" to="n308" time="1.1483" capacity="500" length="0.574" lanes="1" type="local"/>
  <link id="1045" from="n309" to="n329" time="1.1265" capacity="500" length="0.563" lanes="1" type="local"/>
  <link id="1046" from="n329" to="n309" time="1.1265" capacity="500" length="0.563" lanes="1" type="local"/>
  <link id="1047" from="n310" to="n311" time="1.3683" capacity="500" length="0.684" lanes="1" type="local"/>
  <link id="1048" from="n311" to="n310" time="1.3683" capacity="500" length="0.684" lanes="1" type="local"/>
  <link id="1049" from="n310" to="n330" time="1.4741" capacity="500" length="0.737" lanes="1" type="local"/>
  <link id="1050" from="n330" to="n310" time="1.4741" capacity="500" length="0.737" lanes="1" type="local"/>
  <link id="1051" from="n311" to="n312" time="1.1457" capacity="500" length="0.573" lanes="1" type="local"/>
  <link id="1052" from="n312" to="n311" time="1.1457" capacity="500" length="0.573" lanes="1" type="local"/>
  <link id="1053" from="n311" to="n331" time="0.7669" capacity="1400" length="0.639" lanes="2" type="arterial"/>
  <link id="1054" from="n331" to="n311" time="0.7669" capacity="1400" length="0.639" lanes="2" type="arterial"/>
  <link id="1055" from="n312" to="n313" time="1.0603" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="1056" from="n313" to="n312" time="1.0603" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="1057" from="n312" to="n332" time="1.0867" capacity="500" length="0.543" lanes="1" type="local"/>
  <link id="1058" from="n332" to="n312" time="1.0867" capacity="500" length="0.543" lanes="1" type="local"/>
  <link id="1059" from="n313" to="n314" time="0.9988" capacity="500" length="0.499" lanes="1" type="local"/>
  <link id="1060" from="n314" to="n313" time="0.9988" capacity="500" length="0.499" lanes="1" type="local"/>
  <link id="1061" from="n313" to="n333" time="0.9834" capacity="500" length="0.492" lanes="1" type="local"/>
  <link id="1062" from="n333" to="n313" time="0.9834" capacity="500" length="0.492" lanes="1" type="local"/>
  <link id="1063" from="n314" to="n315" time="1.0698" capacity="500" length="0.535" lanes="1" type="local"/>
  <link id="1064" from="n315" to="n314" time="1.0698" capacity="500" length="0.535" lanes="1" type="local"/>
  <link id="1065" from="n314" to="n334" time="1.2586" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="1066" from="n334" to="n314" time="1.2586" capacity="500" length="0.629" lanes="1" type="local"/>
  <link id="1067" from="n315" to="n316" time="0.9744" capacity="500" length="0.487" lanes="1" type="local"/>
  <link id="1068" from="n316" to="n315" time="0.9744" capacity="500" length="0.487" lanes="1" type="local"/>
  <link id="1069" from="n315" to="n335" time="0.6968" capacity="1400" length="0.581" lanes="2" type="arterial"/>
  <link id="1070" from="n335" to="n315" time="0.6968" capacity="1400" length="0.581" lanes="2" type="arterial"/>
  <link id="1071" from="n316" to="n317" time="1.0302" capacity="500" length="0.515" lanes="1" type="local"/>
  <link id="1072" from="n317" to="n316" time="1.0302" capacity="500" length="0.515" lanes="1" type="local"/>
  <link id="1073" from="n316" to="n336" time="1.4721" capacity="500" length="0.736" lanes="1" type="local"/>
  <link id="1074" from="n336" to="n316" time="1.4721" capacity="500" length="0.736" lanes="1" type="local"/>
  <link id="1075" from="n317" to="n318" time="1.5182" capacity="500" length="0.759" lanes="1" type="local"/>
  <link id="1076" from="n318" to="n317" time="1.5182" capacity="500" length="0.759" lanes="1" type="local"/>
  <link id="1077" from="n317" to="n337" time="0.8819" capacity="500" length="0.441" lanes="1" type="local"/>
  <link id="1078" from="n337" to="n317" time="0.8819" capacity="500" length="0.441" lanes="1" type="local"/>
  <link id="1079" from="n319" to="n320" time="1.4078" capacity="500" length="0.704" lanes="1" type="local"/>
  <link id="1080" from="n320" to="n319" time="1.4078" capacity="500" length="0.704" lanes="1" type="local"/>
  <link id="1081" from="n319" to="n339" time="0.4968" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="1082" from="n339" to="n319" time="0.4968" capacity="1400" length="0.414" lanes="2" type="arterial"/>
  <link id="1083" from="n320" to="n340" time="1.0076" capacity="500" length="0.504" lanes="1" type="local"/>
  <link id="1084" from="n340" to="n320" time="1.0076" capacity="500" length="0.504" lanes="1" type="local"/>
  <link id="1085" from="n321" to="n322" time="1.2056" capacity="500" length="0.603" lanes="1" type="local"/>
  <link id="1086" from="n322" to="n321" time="1.2056" capacity="500" length="0.603" lanes="1" type="local"/>
  <link id="1087" from="n322" to="n323" time="0.9834" capacity="500" length="0.492" lanes="1" type="local"/>
  <link id="1088" from="n323" to="n322" time="0.9834" capacity="500" length="0.492" lanes="1" type="local"/>
  <link id="1089" from="n323" to="n324" time="0.9765" capacity="500" length="0.488" lanes="1" type="local"/>
  <link id="1090" from="n324" to="n323" time="0.9765" capacity="500" length="0.488" lanes="1" type="local"/>
  <link id="1091" from="n323" to="n343" time="0.7408" capacity="1400" length="0.617" lanes="2" type="arterial"/>
  <link id="1092" from="n343" to="n323" time="0.7408" capacity="1400" length="0.617" lanes="2" type="arterial"/>
  <link id="1093" from="n324" to="n325" time="1.0887" capacity="500" length="0.544" lanes="1" type="local"/>
  <link id="1094" from="n325" to="n324" time="1.0887" capacity="500" length="0.544" lanes="1" type="local"/>
  <link id="1095" from="n325" to="n326" time="1.0402" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="1096" from="n326" to="n325" time="1.0402" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="1097" from="n325" to="n345" time="1.3034" capacity="500" length="0.652" lanes="1" type="local"/>
  <link id="1098" from="n345" to="n325" time="1.3034" capacity="500" length="0.652" lanes="1" type="local"/>
  <link id="1099" from="n326" to="n327" time="1.2033" capacity="500" length="0.602" lanes="1" type="local"/>
  <link id="1100" from="n327" to="n326" time="1.2033" capacity="500" length="0.602" lanes="1" type="local"/>
  <link id="1101" from="n326" to="n346" time="1.0956" capacity="500" length="0.548" lanes="1" type="local"/>
  <link id="1102" from="n346" to="n326" time="1.0956" capacity="500" length="0.548" lanes="1" type="local"/>
  <link id="1103" from="n327" to="n328" time="0.9903" capacity="500" length="0.495" lanes="1" type="local"/>
  <link id="1104" from="n328" to="n327" time="0.9903" capacity="500" length="0.495" lanes="1" type="local"/>
  <link id="1105" from="n327" to="n347" time="0.6516" capacity="1400" length="0.543" lanes="2" type="arterial"/>
  <link id="1106" from="n347" to="n327" time="0.6516" capacity="1400" length="0.543" lanes="2" type="arterial"/>
  <link id="1107" from="n328" to="n329" time="1.0797" capacity="500" length="0.540" lanes="1" type="local"/>
  <link id="1108" from="n329" to="n328" time="1.0797" capacity="500" length="0.540" lanes="1" type="local"/>
  <link id="1109" from="n328" to="n348" time="0.9904" capacity="500" length="0.495" lanes="1" type="local"/>
  <link id="1110" from="n348" to="n328" time="0.9904" capacity="500" length="0.495" lanes="1" type="local"/>
  <link id="1111" from="n329" to="n330" time="1.2759" capacity="500" length="0.638" lanes="1" type="local"/>
  <link id="1112" from="n330" to="n329" time="1.2759" capacity="500" length="0.638" lanes="1" type="local"/>
  <link id="1113" from="n329" to="n349" time="1.0905" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="1114" from="n349" to="n329" time="1.0905" capacity="500" length="0.545" lanes="1" type="local"/>
  <link id="1115" from="n330" to="n350" time="0.6624" capacity="500" length="0.331" lanes="1" type="local"/>
  <link id="1116" from="n350" to="n330" time="0.6624" capacity="500" length="0.331" lanes="1" type="local"/>
  <link id="1117" from="n331" to="n332" time="1.5281" capacity="500" length="0.764" lanes="1" type="local"/>
  <link id="1118" from="n332" to="n331" time="1.5281" capacity="500" length="0.764" lanes="1" type="local"/>
  <link id="1119" from="n331" to="n351" time="0.6575" capacity="1400" length="0.548" lanes="2" type="arterial"/>
  <link id="1120" from="n351" to="n331" time="0.6575" capacity="1400" length="0.548" lanes="2" type="arterial"/>
  <link id="1121" from="n332" to="n333" time="0.8043" capacity="500" length="0.402" lanes="1" type="local"/>
  <link id="1122" from="n333" to="n332" time="0.8043" capacity="500" length="0.402" lanes="1" type="local"/>
  <link id="1123" from="n332" to="n352" time="1.1879" capacity="500" length="0.594" lanes="1" type="local"/>
  <link id="1124" from="n352" to="n332" time="1.1879" capacity="500" length="0.594" lanes="1" type="local"/>
  <link id="1125" from="n333" to="n334" time="1.2777" capacity="500" length="0.639" lanes="1" type="local"/>
  <link id="1126" from="n334" to="n333" time="1.2777" capacity="500" length="0.639" lanes="1" type="local"/>
  <link id="1127" from="n334" to="n335" time="1.0425" capacity="500" length="0.521" lanes="1" type="local"/>
  <link id="1128" from="n335" to="n334" time="1.0425" capacity="500" length="0.521" lanes="1" type="local"/>
  <link id="1129" from="n334" to="n354" time="1.1469" capacity="500" length="0.573" lanes="1" type="local"/>
  <link id="1130" from="n354" to="n334" time="1.1469" capacity="500" length="0.573" lanes="1" type="local"/>
  <link id="1131" from="n335" to="n355" time="0.4914" capacity="1400" length="0.409" lanes="2" type="arterial"/>
  <link id="1132" from="n355" to="n335" time="0.4914" capacity="1400" length="0.409" lanes="2" type="arterial"/>
  <link id="1133" from="n336" to="n337" time="1.1038" capacity="500" length="0.552" lanes="1" type="local"/>
  <link id="1134" from="n337" to="n336" time="1.1038" capacity="500" length="0.552" lanes="1" type="local"/>
  <link id="1135" from="n337" to="n338" time="1.3468" capacity="500" length="0.673" lanes="1" type="local"/>
  <link id="1136" from="n338" to="n337" time="1.3468" capacity="500" length="0.673" lanes="1" type="local"/>
  <link id="1137" from="n338" to="n339" time="0.9686" capacity="500" length="0.484" lanes="1" type="local"/>
  <link id="1138" from="n339" to="n338" time="0.9686" capacity="500" length="0.484" lanes="1" type="local"/>
  <link id="1139" from="n338" to="n358" time="1.3491" capacity="500" length="0.675" lanes="1" type="local"/>
  <link id="1140" from="n358" to="n338" time="1.3491" capacity="500" length="0.675" lanes="1" type="local"/>
  <link id="1141" from="n339" to="n340" time="1.0818" capacity="500" length="0.541" lanes="1" type="local"/>
  <link id="1142" from="n340" to="n339" time="1.0818" capacity="500" length="0.541" lanes="1" type="local"/>
  <link id="1143" from="n339" to="n359" time="0.6819" capacity="1400" length="0.568" lanes="2" type="arterial"/>
  <link id="1144" from="n359" to="n339" time="0.6819" capacity="1400" length="0.568" lanes="2" type="arterial"/>
  <link id="1145" from="n340" to="n360" time="0.8296" capacity="500" length="0.415" lanes="1" type="local"/>
  <link id="1146" from="n360" to="n340" time="0.8296" capacity="500" length="0.415" lanes="1" type="local"/>
  <link id="1147" from="n341" to="n342" time="0.8302" capacity="500" length="0.415" lanes="1" type="local"/>
  <link id="1148" from="n342" to="n341" time="0.8302" capacity="500" length="0.415" lanes="1" type="local"/>
  <link id="1149" from="n341" to="n361" time="1.3980" capacity="500" length="0.699" lanes="1" type="local"/>
  <link id="1150" from="n361" to="n341" time="1.3980" capacity="500" length="0.699" lanes="1" type="local"/>
  <link id="1151" from="n342" to="n343" time="1.0102" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="1152" from="n343" to="n342" time="1.0102" capacity="500" length="0.505" lanes="1" type="local"/>
  <link id="1153" from="n342" to="n362" time="0.7945" capacity="500" length="0.397" lanes="1" type="local"/>
  <link id="1154" from="n362" to="n342" time="0.7945" capacity="500" length="0.397" lanes="1" type="local"/>
  <link id="1155" from="n343" to="n344" time="1.1353" capacity="500" length="0.568" lanes="1" type="local"/>
  <link id="1156" from="n344" to="n343" time="1.1353" capacity="500" length="0.568" lanes="1" type="local"/>
  <link id="1157" from="n343" to="n363" time="0.7627" capacity="1400" length="0.636" lanes="2" type="arterial"/>
  <link id="1158" from="n363" to="n343" time="0.7627" capacity="1400" length="0.636" lanes="2" type="arterial"/>
  <link id="1159" from="n344" to="n345" time="1.0915" capacity="500" length="0.546" lanes="1" type="local"/>
  <link id="1160" from="n345" to="n344" time="1.0915" capacity="500" length="0.546" lanes="1" type="local"/>
  <link id="1161" from="n344" to="n364" time="1.1659" capacity="500" length="0.583" lanes="1" type="local"/>
  <link id="1162" from="n364" to="n344" time="1.1659" capacity="500" length="0.583" lanes="1" type="local"/>
  <link id="1163" from="n345" to="n346" time="1.3321" capacity="500" length="0.666" lanes="1" type="local"/>
  <link id="1164" from="n346" to="n345" time="1.3321" capacity="500" length="0.666" lanes="1" type="local"/>
  <link id="1165" from="n345" to="n365" time="0.9786" capacity="500" length="0.489" lanes="1" type="local"/>
  <link id="1166" from="n365" to="n345" time="0.9786" capacity="500" length="0.489" lanes="1" type="local"/>
  <link id="1167" from="n346" to="n347" time="1.1699" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="1168" from="n347" to="n346" time="1.1699" capacity="500" length="0.585" lanes="1" type="local"/>
  <link id="1169" from="n346" to="n366" time="0.9628" capacity="500" length="0.481" lanes="1" type="local"/>
  <link id="1170" from="n366" to="n346" time="0.9628" capacity="500" length="0.481" lanes="1" type="local"/>
  <link id="1171" from="n347" to="n348" time="0.8159" capacity="500" length="0.408" lanes="1" type="local"/>
  <link id="1172" from="n348" to="n347" time="0.8159" capacity="500" length="0.408" lanes="1" type="local"/>
  <link id="1173" from="n347" to="n367" time="0.5696" capacity="1400" length="0.475" lanes="2" type="arterial"/>
  <link id="1174" from="n367" to="n347" time="0.5696" capacity="1400" length="0.475" lanes="2" type="arterial"/>
  <link id="1175" from="n348" to="n349" time="1.3702" capacity="500" length="0.685" lanes="1" type="local"/>
  <link id="1176" from="n349" to="n348" time="1.3702" capacity="500" length="0.685" lanes="1" type="local"/>
  <link id="1177" from="n348" to="n368" time="1.1916" capacity="500" length="0.596" lanes="1" type="local"/>
  <link id="1178" from="n368" to="n348" time="1.1916" capacity="500" length="0.596" lanes="1" type="local"/>
  <link id="1179" from="n349" to="n350" time="0.7971" capacity="500" length="0.399" lanes="1" type="local"/>
  <link id="1180" from="n350" to="n349" time="0.7971" capacity="500" length="0.399" lanes="1" type="local"/>
  <link id="1181" from="n349" to="n369" time="1.0666" capacity="500" length="0.533" lanes="1" type="local"/>
  <link id="1182" from="n369" to="n349" time="1.0666" capacity="500" length="0.533" lanes="1" type="local"/>
  <link id="1183" from="n350" to="n370" time="1.3364" capacity="500" length="0.668" lanes="1" type="local"/>
  <link id="1184" from="n370" to="n350" time="1.3364" capacity="500" length="0.668" lanes="1" type="local"/>
  <link id="1185" from="n351" to="n371" time="0.4838" capacity="1400" length="0.403" lanes="2" type="arterial"/>
  <link id="1186" from="n371" to="n351" time="0.4838" capacity="1400" length="0.403" lanes="2" type="arterial"/>
  <link id="1187" from="n352" to="n353" time="1.1642" capacity="500" length="0.582" lanes="1" type="local"/>
  <link id="1188" from="n353" to="n352" time="1.1642" capacity="500" length="0.582" lanes="1" type="local"/>
  <link id="1189" from="n352" to="n372" time="1.1405" capacity="500" length="0.570" lanes="1" type="local"/>
  <link id="1190" from="n372" to="n352" time="1.1405" capacity="500" length="0.570" lanes="1" type="local"/>
  <link id="1191" from="n353" to="n354" time="0.8587" capacity="500" length="0.429" lanes="1" type="local"/>
  <link id="1192" from="n354" to="n353" time="0.8587" capacity="500" length="0.429" lanes="1" type="local"/>
  <link id="1193" from="n354" to="n355" time="1.2835" capacity="500" length="0.642" lanes="1" type="local"/>
  <link id="1194" from="n355" to="n354" time="1.2835" capacity="500" length="0.642" lanes="1" type="local"/>
  <link id="1195" from="n354" to="n374" time="1.3958" capacity="500" length="0.698" lanes="1" type="local"/>
  <link id="1196" from="n374" to="n354" time="1.3958" capacity="500" length="0.698" lanes="1" type="local"/>
  <link id="1197" from="n355" to="n375" time="0.6852" capacity="1400" length="0.571" lanes="2" type="arterial"/>
  <link id="1198" from="n375" to="n355" time="0.6852" capacity="1400" length="0.571" lanes="2" type="arterial"/>
  <link id="1199" from="n356" to="n357" time="0.9902" capacity="500" length="0.495" lanes="1" type="local"/>
  <link id="1200" from="n357" to="n356" time="0.9902" capacity="500" length="0.495" lanes="1" type="local"/>
  <link id="1201" from="n356" to="n376" time="1.0228" capacity="500" length="0.511" lanes="1" type="local"/>
  <link id="1202" from="n376" to="n356" time="1.0228" capacity="500" length="0.511" lanes="1" type="local"/>
  <link id="1203" from="n357" to="n358" time="1.1247" capacity="500" length="0.562" lanes="1" type="local"/>
  <link id="1204" from="n358" to="n357" time="1.1247" capacity="500" length="0.562" lanes="1" type="local"/>
  <link id="1205" from="n357" to="n377" time="0.9233" capacity="500" length="0.462" lanes="1" type="local"/>
  <link id="1206" from="n377" to="n357" time="0.9233" capacity="500" length="0.462" lanes="1" type="local"/>
  <link id="1207" from="n358" to="n359" time="1.1105" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="1208" from="n359" to="n358" time="1.1105" capacity="500" length="0.555" lanes="1" type="local"/>
  <link id="1209" from="n358" to="n378" time="1.0366" capacity="500" length="0.518" lanes="1" type="local"/>
  <link id="1210" from="n378" to="n358" time="1.0366" capacity="500" length="0.518" lanes="1" type="local"/>
  <link id="1211" from="n359" to="n360" time="1.1615" capacity="500" length="0.581" lanes="1" type="local"/>
  <link id="1212" from="n360" to="n359" time="1.1615" capacity="500" length="0.581" lanes="1" type="local"/>
  <link id="1213" from="n359" to="n379" time="0.7544" capacity="1400" length="0.629" lanes="2" type="arterial"/>
  <link id="1214" from="n379" to="n359" time="0.7544" capacity="1400" length="0.629" lanes="2" type="arterial"/>
  <link id="1215" from="n360" to="n380" time="1.3326" capacity="500" length="0.666" lanes="1" type="local"/>
  <link id="1216" from="n380" to="n360" time="1.3326" capacity="500" length="0.666" lanes="1" type="local"/>
  <link id="1217" from="n361" to="n362" time="0.6473" capacity="1400" length="0.539" lanes="2" type="arterial"/>
  <link id="1218" from="n362" to="n361" time="0.6473" capacity="1400" length="0.539" lanes="2" type="arterial"/>
  <link id="1219" from="n361" to="n381" time="1.1681" capacity="500" length="0.584" lanes="1" type="local"/>
  <link id="1220" from="n381" to="n361" time="1.1681" capacity="500" length="0.584" lanes="1" type="local"/>
  <link id="1221" from="n362" to="n363" time="0.4783" capacity="1400" length="0.399" lanes="2" type="arterial"/>
  <link id="1222" from="n363" to="n362" time="0.4783" capacity="1400" length="0.399" lanes="2" type="arterial"/>
  <link id="1223" from="n362" to="n382" time="1.4497" capacity="500" length="0.725" lanes="1" type="local"/>
  <link id="1224" from="n382" to="n362" time="1.4497" capacity="500" length="0.725" lanes="1" type="local"/>
  <link id="1225" from="n363" to="n364" time="0.7429" capacity="1400" length="0.619" lanes="2" type="arterial"/>
  <link id="1226" from="n364" to="n363" time="0.7429" capacity="1400" length="0.619" lanes="2" type="arterial"/>
  <link id="1227" from="n363" to="n383" time="0.5906" capacity="1400" length="0.492" lanes="2" type="arterial"/>
  <link id="1228" from="n383" to="n363" time="0.5906" capacity="1400" length="0.492" lanes="2" type="arterial"/>
  <link id="1229" from="n364" to="n365" time="0.7418" capacity="1400" length="0.618" lanes="2" type="arterial"/>
  <link id="1230" from="n365" to="n364" time="0.7418" capacity="1400" length="0.618" lanes="2" type="arterial"/>
  <link id="1231" from="n365" to="n366" time="0.5081" capacity="1400" length="0.423" lanes="2" type="arterial"/>
  <link id="1232" from="n366" to="n365" time="0.5081" capacity="1400" length="0.423" lanes="2" type="arterial"/>
  <link id="1233" from="n365" to="n385" time="1.0682" capacity="500" length="0.534" lanes="1" type="local"/>
  <link id="1234" from="n385" to="n365" time="1.0682" capacity="500" length="0.534" lanes="1" type="local"/>
  <link id="1235" from="n366" to="n367" time="0.4985" capacity="1400" length="0.415" lanes="2" type="arterial"/>
  <link id="1236" from="n367" to="n366" time="0.4985" capacity="1400" length="0.415" lanes="2" type="arterial"/>
  <link id="1237" from="n366" to="n386" time="1.1582" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="1238" from="n386" to="n366" time="1.1582" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="1239" from="n367" to="n368" time="0.7985" capacity="1400" length="0.665" lanes="2" type="arterial"/>
  <link id="1240" from="n368" to="n367" time="0.7985" capacity="1400" length="0.665" lanes="2" type="arterial"/>
  <link id="1241" from="n367" to="n387" time="0.6248" capacity="1400" length="0.521" lanes="2" type="arterial"/>
  <link id="1242" from="n387" to="n367" time="0.6248" capacity="1400" length="0.521" lanes="2" type="arterial"/>
  <link id="1243" from="n368" to="n369" time="0.4738" capacity="1400" length="0.395" lanes="2" type="arterial"/>
  <link id="1244" from="n369" to="n368" time="0.4738" capacity="1400" length="0.395" lanes="2" type="arterial"/>
  <link id="1245" from="n369" to="n370" time="0.6576" capacity="1400" length="0.548" lanes="2" type="arterial"/>
  <link id="1246" from="n370" to="n369" time="0.6576" capacity="1400" length="0.548" lanes="2" type="arterial"/>
  <link id="1247" from="n369" to="n389" time="1.2933" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="1248" from="n389" to="n369" time="1.2933" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="1249" from="n370" to="n371" time="0.7053" capacity="1400" length="0.588" lanes="2" type="arterial"/>
  <link id="1250" from="n371" to="n370" time="0.7053" capacity="1400" length="0.588" lanes="2" type="arterial"/>
  <link id="1251" from="n370" to="n390" time="0.8539" capacity="500" length="0.427" lanes="1" type="local"/>
  <link id="1252" from="n390" to="n370" time="0.8539" capacity="500" length="0.427" lanes="1" type="local"/>
  <link id="1253" from="n371" to="n372" time="0.7640" capacity="1400" length="0.637" lanes="2" type="arterial"/>
  <link id="1254" from="n372" to="n371" time="0.7640" capacity="1400" length="0.637" lanes="2" type="arterial"/>
  <link id="1255" from="n371" to="n391" time="0.7374" capacity="1400" length="0.615" lanes="2" type="arterial"/>
  <link id="1256" from="n391" to="n371" time="0.7374" capacity="1400" length="0.615" lanes="2" type="arterial"/>
  <link id="1257" from="n372" to="n373" time="0.6611" capacity="1400" length="0.551" lanes="2" type="arterial"/>
  <link id="1258" from="n373" to="n372" time="0.6611" capacity="1400" length="0.551" lanes="2" type="arterial"/>
  <link id="1259" from="n372" to="n392" time="1.0293" capacity="500" length="0.515" lanes="1" type="local"/>
  <link id="1260" from="n392" to="n372" time="1.0293" capacity="500" length="0.515" lanes="1" type="local"/>
  <link id="1261" from="n373" to="n374" time="0.7735" capacity="1400" length="0.645" lanes="2" type="arterial"/>
  <link id="1262" from="n374" to="n373" time="0.7735" capacity="1400" length="0.645" lanes="2" type="arterial"/>
  <link id="1263" from="n373" to="n393" time="1.0426" capacity="500" length="0.521" lanes="1" type="local"/>
  <link id="1264" from="n393" to="n373" time="1.0426" capacity="500" length="0.521" lanes="1" type="local"/>
  <link id="1265" from="n374" to="n375" time="0.6944" capacity="1400" length="0.579" lanes="2" type="arterial"/>
  <link id="1266" from="n375" to="n374" time="0.6944" capacity="1400" length="0.579" lanes="2" type="arterial"/>
  <link id="1267" from="n374" to="n394" time="0.8950" capacity="500" length="0.447" lanes="1" type="local"/>
  <link id="1268" from="n394" to="n374" time="0.8950" capacity="500" length="0.447" lanes="1" type="local"/>
  <link id="1269" from="n375" to="n376" time="0.5144" capacity="1400" length="0.429" lanes="2" type="arterial"/>
  <link id="1270" from="n376" to="n375" time="0.5144" capacity="1400" length="0.429" lanes="2" type="arterial"/>
  <link id="1271" from="n375" to="n395" time="0.5473" capacity="1400" length="0.456" lanes="2" type="arterial"/>
  <link id="1272" from="n395" to="n375" time="0.5473" capacity="1400" length="0.456" lanes="2" type="arterial"/>
  <link id="1273" from="n376" to="n377" time="0.6439" capacity="1400" length="0.537" lanes="2" type="arterial"/>
  <link id="1274" from="n377" to="n376" time="0.6439" capacity="1400" length="0.537" lanes="2" type="arterial"/>
  <link id="1275" from="n376" to="n396" time="1.2940" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="1276" from="n396" to="n376" time="1.2940" capacity="500" length="0.647" lanes="1" type="local"/>
  <link id="1277" from="n377" to="n378" time="0.5547" capacity="1400" length="0.462" lanes="2" type="arterial"/>
  <link id="1278" from="n378" to="n377" time="0.5547" capacity="1400" length="0.462" lanes="2" type="arterial"/>
  <link id="1279" from="n377" to="n397" time="1.3983" capacity="500" length="0.699" lanes="1" type="local"/>
  <link id="1280" from="n397" to="n377" time="1.3983" capacity="500" length="0.699" lanes="1" type="local"/>
  <link id="1281" from="n378" to="n379" time="0.7760" capacity="1400" length="0.647" lanes="2" type="arterial"/>
  <link id="1282" from="n379" to="n378" time="0.7760" capacity="1400" length="0.647" lanes="2" type="arterial"/>
  <link id="1283" from="n378" to="n398" time="1.1629" capacity="500" length="0.581" lanes="1" type="local"/>
  <link id="1284" from="n398" to="n378" time="1.1629" capacity="500" length="0.581" lanes="1" type="local"/>
  <link id="1285" from="n379" to="n380" time="0.4162" capacity="1400" length="0.347" lanes="2" type="arterial"/>
  <link id="1286" from="n380" to="n379" time="0.4162" capacity="1400" length="0.347" lanes="2" type="arterial"/>
  <link id="1287" from="n379" to="n399" time="0.7127" capacity="1400" length="0.594" lanes="2" type="arterial"/>
  <link id="1288" from="n399" to="n379" time="0.7127" capacity="1400" length="0.594" lanes="2" type="arterial"/>
  <link id="1289" from="n380" to="n400" time="0.9232" capacity="500" length="0.462" lanes="1" type="local"/>
  <link id="1290" from="n400" to="n380" time="0.9232" capacity="500" length="0.462" lanes="1" type="local"/>
  <link id="1291" from="n381" to="n382" time="1.2013" capacity="500" length="0.601" lanes="1" type="local"/>
  <link id="1292" from="n382" to="n381" time="1.2013" capacity="500" length="0.601" lanes="1" type="local"/>
  <link id="1293" from="n382" to="n383" time="1.0614" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="1294" from="n383" to="n382" time="1.0614" capacity="500" length="0.531" lanes="1" type="local"/>
  <link id="1295" from="n383" to="n384" time="1.1511" capacity="500" length="0.576" lanes="1" type="local"/>
  <link id="1296" from="n384" to="n383" time="1.1511" capacity="500" length="0.576" lanes="1" type="local"/>
  <link id="1297" from="n384" to="n385" time="0.7889" capacity="500" length="0.394" lanes="1" type="local"/>
  <link id="1298" from="n385" to="n384" time="0.7889" capacity="500" length="0.394" lanes="1" type="local"/>
  <link id="1299" from="n385" to="n386" time="1.1208" capacity="500" length="0.560" lanes="1" type="local"/>
  <link id="1300" from="n386" to="n385" time="1.1208" capacity="500" length="0.560" lanes="1" type="local"/>
  <link id="1301" from="n386" to="n387" time="0.9159" capacity="500" length="0.458" lanes="1" type="local"/>
  <link id="1302" from="n387" to="n386" time="0.9159" capacity="500" length="0.458" lanes="1" type="local"/>
  <link id="1303" from="n387" to="n388" time="1.2886" capacity="500" length="0.644" lanes="1" type="local"/>
  <link id="1304" from="n388" to="n387" time="1.2886" capacity="500" length="0.644" lanes="1" type="local"/>
  <link id="1305" from="n388" to="n389" time="1.1587" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="1306" from="n389" to="n388" time="1.1587" capacity="500" length="0.579" lanes="1" type="local"/>
  <link id="1307" from="n389" to="n390" time="0.9149" capacity="500" length="0.457" lanes="1" type="local"/>
  <link id="1308" from="n390" to="n389" time="0.9149" capacity="500" length="0.457" lanes="1" type="local"/>
  <link id="1309" from="n390" to="n391" time="1.0608" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="1310" from="n391" to="n390" time="1.0608" capacity="500" length="0.530" lanes="1" type="local"/>
  <link id="1311" from="n391" to="n392" time="1.2421" capacity="500" length="0.621" lanes="1" type="local"/>
  <link id="1312" from="n392" to="n391" time="1.2421" capacity="500" length="0.621" lanes="1" type="local"/>
  <link id="1313" from="n392" to="n393" time="0.9733" capacity="500" length="0.487" lanes="1" type="local"/>
  <link id="1314" from="n393" to="n392" time="0.9733" capacity="500" length="0.487" lanes="1" type="local"/>
  <link id="1315" from="n394" to="n395" time="0.8418" capacity="500" length="0.421" lanes="1" type="local"/>
  <link id="1316" from="n395" to="n394" time="0.8418" capacity="500" length="0.421" lanes="1" type="local"/>
  <link id="1317" from="n395" to="n396" time="1.3594" capacity="500" length="0.680" lanes="1" type="local"/>
  <link id="1318" from="n396" to="n395" time="1.3594" capacity="500" length="0.680" lanes="1" type="local"/>
  <link id="1319" from="n396" to="n397" time="1.0449" capacity="500" length="0.522" lanes="1" type="local"/>
  <link id="1320" from="n397" to="n396" time="1.0449" capacity="500" length="0.522" lanes="1" type="local"/>
  <link id="1321" from="n398" to="n399" time="1.0406" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="1322" from="n399" to="n398" time="1.0406" capacity="500" length="0.520" lanes="1" type="local"/>
  <link id="1323" from="n399" to="n400" time="1.1120" capacity="500" length="0.556" lanes="1" type="local"/>
  <link id="1324" from="n400" to="n399" time="1.1120" capacity="500" length="0.556" lanes="1" type="local"/>
  <link id="bridge1-north" from="n207" to="n227" time="0.6387" capacity="2400" length="0.532" lanes="2" type="bridge"/>
  <link id="bridge1-south" from="n227" to="n207" time="0.6387" capacity="2400" length="0.532" lanes="2" type="bridge"/>
  <link id="bridge2-north" from="n151" to="n171" time="0.6438" capacity="2400" length="0.536" lanes="2" type="bridge"/>
  <link id="bridge2-south" from="n171" to="n151" time="0.6438" capacity="2400" length="0.536" lanes="2" type="bridge"/>
  <link id="bridge3-north" from="n175" to="n195" time="0.7444" capacity="2400" length="0.620" lanes="2" type="bridge"/>
  <link id="bridge3-south" from="n195" to="n175" time="0.7444" capacity="2400" length="0.620" lanes="2" type="bridge"/>
  <link id="1331" from="r1" to="n219" time="0.3215" capacity="1400" length="0.214" lanes="1" type="ramp"/>
  <link id="1332" from="n219" to="r1" time="0.3215" capacity="1400" length="0.214" lanes="1" type="ramp"/>
  <link id="1333" from="r2" to="n299" time="0.3172" capacity="1400" length="0.211" lanes="1" type="ramp"/>
  <link id="1334" from="n299" to="r2" time="0.3172" capacity="1400" length="0.211" lanes="1" type="ramp"/>
  <link id="1335" from="r3" to="n375" time="0.3227" capacity="1400" length="0.215" lanes="1" type="ramp"/>
  <link id="1336" from="n375" to="r3" time="0.3227" capacity="1400" length="0.215" lanes="1" type="ramp"/>
  <link id="1337" from="r4" to="n371" time="0.3110" capacity="1400" length="0.207" lanes="1" type="ramp"/>
  <link id="1338" from="n371" to="r4" time="0.3110" capacity="1400" length="0.207" lanes="1" type="ramp"/>
  <link id="1339" from="r5" to="n367" time="0.3023" capacity="1400" length="0.202" lanes="1" type="ramp"/>
  <link id="1340" from="n367" to="r5" time="0.3023" capacity="1400" length="0.202" lanes="1" type="ramp"/>
  <link id="1341" from="r6" to="n283" time="0.3053" capacity="1400" length="0.204" lanes="1" type="ramp"/>
  <link id="1342" from="n283" to="r6" time="0.3053" capacity="1400" length="0.204" lanes="1" type="ramp"/>
  <link id="1343" from="r7" to="n203" time="0.3350" capacity="1400" length="0.223" lanes="1" type="ramp"/>
  <link id="1344" from="n203" to="r7" time="0.3350" capacity="1400" length="0.223" lanes="1" type="ramp"/>
  <link id="1345" from="r8" to="n123" time="0.3321" capacity="1400" length="0.221" lanes="1" type="ramp"/>
  <link id="1346" from="n123" to="r8" time="0.3321" capacity="1400" length="0.221" lanes="1" type="ramp"/>
  <link id="1347" from="r9" to="n47" time="0.3298" capacity="1400" length="0.220" lanes="1" type="ramp"/>
  <link id="1348" from="n47" to="r9" time="0.3298" capacity="1400" length="0.220" lanes="1" type="ramp"/>
  <link id="1349" from="r10" to="n51" time="0.3093" capacity="1400" length="0.206" lanes="1" type="ramp"/>
  <link id="1350" from="n51" to="r10" time="0.3093" capacity="1400" length="0.206" lanes="1" type="ramp"/>
  <link id="1351" from="r11" to="n55" time="0.3302" capacity="1400" length="0.220" lanes="1" type="ramp"/>
  <link id="1352" from="n55" to="r11" time="0.3302" capacity="1400" length="0.220" lanes="1" type="ramp"/>
  <link id="1353" from="r12" to="n139" time="0.3284" capacity="1400" length="0.219" lanes="1" type="ramp"/>
  <link id="1354" from="n139" to="r12" time="0.3284" capacity="1400" length="0.219" lanes="1" type="ramp"/>
  <link id="1355" from="r1" to="r2" time="1.6975" capacity="3000" length="2.263" lanes="2" type="ring"/>
  <link id="1356" from="r2" to="r1" time="1.6975" capacity="3000" length="2.263" lanes="2" type="ring"/>
  <link id="1357" from="r2" to="r3" time="2.2963" capacity="3000" length="3.062" lanes="2" type="ring"/>
  <link id="1358" from="r3" to="r2" time="2.2963" capacity="3000" length="3.062" lanes="2" type="ring"/>
  <link id="1359" from="r3" to="r4" time="1.7306" capacity="3000" length="2.308" lanes="2" type="ring"/>
  <link id="1360" from="r4" to="r3" time="1.7306" capacity="3000" length="2.308" lanes="2" type="ring"/>
  <link id="1361" from="r4" to="r5" time="1.7648" capacity="3000" length="2.353" lanes="2" type="ring"/>
  <link id="1362" from="r5" to="r4" time="1.7648" capacity="3000" length="2.353" lanes="2" type="ring"/>
  <link id="1363" from="r5" to="r6" time="2.4150" capacity="3000" length="3.220" lanes="2" type="ring"/>
  <link id="1364" from="r6" to="r5" time="2.4150" capacity="3000" length="3.220" lanes="2" type="ring"/>
  <link id="1365" from="r6" to="r7" time="1.7224" capacity="3000" length="2.296" lanes="2" type="ring"/>
  <link id="1366" from="r7" to="r6" time="1.7224" capacity="3000" length="2.296" lanes="2" type="ring"/>
  <link id="1367" from="r7" to="r8" time="1.6887" capacity="3000" length="2.252" lanes="2" type="ring"/>
  <link id="1368" from="r8" to="r7" time="1.6887" capacity="3000" length="2.252" lanes="2" type="ring"/>
  <link id="1369" from="r8" to="r9" time="2.4667" capacity="3000" length="3.289" lanes="2" type="ring"/>
  <link id="1370" from="r9" to="r8" time="2.4667" capacity="3000" length="3.289" lanes="2" type="ring"/>
  <link id="1371" from="r9" to="r10" time="1.7691" capacity="3000" length="2.359" lanes="2" type="ring"/>
  <link id="1372" from="r10" to="r9" time="1.7691" capacity="3000" length="2.359" lanes="2" type="ring"/>
  <link id="1373" from="r10" to="r11" time="1.6417" capacity="3000" length="2.189" lanes="2" type="ring"/>
  <link id="1374" from="r11" to="r10" time="1.6417" capacity="3000" length="2.189" lanes="2" type="ring"/>
  <link id="1375" from="r11" to="r12" time="2.0107" capacity="3000" length="2.681" lanes="2" type="ring"/>
  <link id="1376" from="r12" to="r11" time="2.0107" capacity="3000" length="2.681" lanes="2" type="ring"/>
  <link id="1377" from="r12" to="r1" time="1.8087" capacity="3000" length="2.412" lanes="2" type="ring"/>
  <link id="1378" from="r1" to="r12" time="1.8087" capacity="3000" length="2.412" lanes="2" type="ring"/>
  <link id="1379" from="z1" to="n190" time="1.0571" capacity="9000" length="0.440" lanes="1" type="connector"/>
  <link id="1380" from="n190" to="z1" time="1.0571" capacity="9000" length="0.440" lanes="1" type="connector"/>
  <link id="1381" from="z1" to="n210" time="1.1143" capacity="9000" length="0.464" lanes="1" type="connector"/>
  <link id="1382" from="n210" to="z1" time="1.1143" capacity="9000" length="0.464" lanes="1" type="connector"/>
  <link id="1383" from="z1" to="n191" time="0.8481" capacity="9000" length="0.353" lanes="1" type="connector"/>
  <link id="1384" from="n191" to="z1" time="0.8481" capacity="9000" length="0.353" lanes="1" type="connector"/>
  <link id="1385" from="z2" to="n189" time="0.9496" capacity="9000" length="0.396" lanes="1" type="connector"/>
  <link id="1386" from="n189" to="z2" time="0.9496" capacity="9000" length="0.396" lanes="1" type="connector"/>
  <link id="1387" from="z3" to="n171" time="0.9775" capacity="9000" length="0.407" lanes="1" type="connector"/>
  <link id="1388" from="n171" to="z3" time="0.9775" capacity="9000" length="0.407" lanes="1" type="connector"/>
  <link id="1389" from="z3" to="n191" time="1.1234" capacity="9000" length="0.468" lanes="1" type="connector"/>
  <link id="1390" from="n191" to="z3" time="1.1234" capacity="9000" length="0.468" lanes="1" type="connector"/>
  <link id="1391" from="z3" to="n172" time="0.9566" capacity="9000" length="0.399" lanes="1" type="connector"/>
  <link id="1392" from="n172" to="z3" time="0.9566" capacity="9000" length="0.399" lanes="1" type="connector"/>
  <link id="1393" from="z4" to="n230" time="0.9003" capacity="9000" length="0.375" lanes="1" type="connector"/>
  <link id="1394" from="n230" to="z4" time="0.9003" capacity="9000" length="0.375" lanes="1" type="connector"/>
  <link id="1395" from="z4" to="n250" time="1.1187" capacity="9000" length="0.466" lanes="1" type="connector"/>
  <link id="1396" from="n250" to="z4" time="1.1187" capacity="9000" length="0.466" lanes="1" type="connector"/>
  <link id="1397" from="z4" to="n231" time="1.0510" capacity="9000" length="0.438" lanes="1" type="connector"/>
  <link id="1398" from="n231" to="z4" time="1.0510" capacity="9000" length="0.438" lanes="1" type="connector"/>
  <link id="1399" from="z5" to="n149" time="0.8405" capacity="9000" length="0.350" lanes="1" type="connector"/>
  <link id="1400" from="n149" to="z5" time="0.8405" capacity="9000" length="0.350" lanes="1" type="connector"/>
  <link id="1401" from="z5" to="n169" time="1.3120" capacity="9000" length="0.547" lanes="1" type="connector"/>
  <link id="1402" from="n169" to="z5" time="1.3120" capacity="9000" length="0.547" lanes="1" type="connector"/>
  <link id="1403" from="z5" to="n150" time="1.1105" capacity="9000" length="0.463" lanes="1" type="connector"/>
  <link id="1404" from="n150" to="z5" time="1.1105" capacity="9000" length="0.463" lanes="1" type="connector"/>
  <link id="1405" from="z6" to="n213" time="0.5879" capacity="9000" length="0.245" lanes="1" type="connector"/>
  <link id="1406" from="n213" to="z6" time="0.5879" capacity="9000" length="0.245" lanes="1" type="connector"/>
  <link id="1407" from="z6" to="n233" time="0.9984" capacity="9000" length="0.416" lanes="1" type="connector"/>
  <link id="1408" from="n233" to="z6" time="0.9984" capacity="9000" length="0.416" lanes="1" type="connector"/>
  <link id="1409" from="z6" to="n214" time="1.0007" capacity="9000" length="0.417" lanes="1" type="connector"/>
  <link id="1410" from="n214" to="z6" time="1.0007" capacity="9000" length="0.417" lanes="1" type="connector"/>
  <link id="1411" from="z7" to="n207" time="0.8180" capacity="9000" length="0.341" lanes="1" type="connector"/>
  <link id="1412" from="n207" to="z7" time="0.8180" capacity="9000" length="0.341" lanes="1" type="connector"/>
  <link id="1413" from="z7" to="n208" time="0.9577" capacity="9000" length="0.399" lanes="1" type="connector"/>
  <link id="1414" from="n208" to="z7" time="0.9577" capacity="9000" length="0.399" lanes="1" type="connector"/>
  <link id="1415" from="z8" to="n131" time="0.8804" capacity="9000" length="0.367" lanes="1" type="connector"/>
  <link id="1416" from="n131" to="z8" time="0.8804" capacity="9000" length="0.367" lanes="1" type="connector"/>
  <link id="1417" from="z8" to="n151" time="0.9577" capacity="9000" length="0.399" lanes="1" type="connector"/>
  <link id="1418" from="n151" to="z8" time="0.9577" capacity="9000" length="0.399" lanes="1" type="connector"/>
  <link id="1419" from="z8" to="n132" time="0.7958" capacity="9000" length="0.332" lanes="1" type="connector"/>
  <link id="1420" from="n132" to="z8" time="0.7958" capacity="9000" length="0.332" lanes="1" type="connector"/>
  <link id="1421" from="z9" to="n251" time="0.8029" capacity="9000" length="0.335" lanes="1" type="connector"/>
  <link id="1422" from="n251" to="z9" time="0.8029" capacity="9000" length="0.335" lanes="1" type="connector"/>
  <link id="1423" from="z9" to="n271" time="0.8856" capacity="9000" length="0.369" lanes="1" type="connector"/>
  <link id="1424" from="n271" to="z9" time="0.8856" capacity="9000" length="0.369" lanes="1" type="connector"/>
  <link id="1425" from="z9" to="n252" time="0.8701" capacity="9000" length="0.363" lanes="1" type="connector"/>
  <link id="1426" from="n252" to="z9" time="0.8701" capacity="9000" length="0.363" lanes="1" type="connector"/>
  <link id="1427" from="z10" to="n147" time="0.6411" capacity="9000" length="0.267" lanes="1" type="connector"/>
  <link id="1428" from="n147" to="z10" time="0.6411" capacity="9000" length="0.267" lanes="1" type="connector"/>
  <link id="1429" from="z10" to="n167" time="0.9632" capacity="9000" length="0.401" lanes="1" type="connector"/>
  <link id="1430" from="n167" to="z10" time="0.9632" capacity="9000" length="0.401" lanes="1" type="connector"/>
  <link id="1431" from="z10" to="n148" time="1.0890" capacity="9000" length="0.454" lanes="1" type="connector"/>
  <link id="1432" from="n148" to="z10" time="1.0890" capacity="9000" length="0.454" lanes="1" type="connector"/>
  <link id="1433" from="z11" to="n174" time="0.6766" capacity="9000" length="0.282" lanes="1" type="connector"/>
  <link id="1434" from="n174" to="z11" time="0.6766" capacity="9000" length="0.282" lanes="1" type="connector"/>
  <link id="1435" from="z11" to="n175" time="1.0629" capacity="9000" length="0.443" lanes="1" type="connector"/>
  <link id="1436" from="n175" to="z11" time="1.0629" capacity="9000" length="0.443" lanes="1" type="connector"/>
  <link id="1437" from="z12" to="n248" time="0.8911" capacity="9000" length="0.371" lanes="1" type="connector"/>
  <link id="1438" from="n248" to="z12" time="0.8911" capacity="9000" length="0.371" lanes="1" type="connector"/>
  <link id="1439" from="z12" to="n268" time="1.0107" capacity="9000" length="0.421" lanes="1" type="connector"/>
  <link id="1440" from="n268" to="z12" time="1.0107" capacity="9000" length="0.421" lanes="1" type="connector"/>
  <link id="1441" from="z12" to="n249" time="0.8393" capacity="9000" length="0.350" lanes="1" type="connector"/>
  <link id="1442" from="n249" to="z12" time="0.8393" capacity="9000" length="0.350" lanes="1" type="connector"/>
  <link id="1443" from="z13" to="n109" time="0.6453" capacity="9000" length="0.269" lanes="1" type="connector"/>
  <link id="1444" from="n109" to="z13" time="0.6453" capacity="9000" length="0.269" lanes="1" type="connector"/>
  <link id="1445" from="z13" to="n129" time="1.3539" capacity="9000" length="0.564" lanes="1" type="connector"/>
  <link id="1446" from="n129" to="z13" time="1.3539" capacity="9000" length="0.564" lanes="1" type="connector"/>
  <link id="1447" from="z13" to="n110" time="1.1869" capacity="9000" length="0.495" lanes="1" type="connector"/>
  <link id="1448" from="n110" to="z13" time="1.1869" capacity="9000" length="0.495" lanes="1" type="connector"/>
  <link id="1449" from="z14" to="n254" time="0.8503" capacity="9000" length="0.354" lanes="1" type="connector"/>
  <link id="1450" from="n254" to="z14" time="0.8503" capacity="9000" length="0.354" lanes="1" type="connector"/>
  <link id="1451" from="z14" to="n274" time="1.0338" capacity="9000" length="0.431" lanes="1" type="connector"/>
  <link id="1452" from="n274" to="z14" time="1.0338" capacity="9000" length="0.431" lanes="1" type="connector"/>
  <link id="1453" from="z14" to="n255" time="1.1554" capacity="9000" length="0.481" lanes="1" type="connector"/>
  <link id="1454" from="n255" to="z14" time="1.1554" capacity="9000" length="0.481" lanes="1" type="connector"/>
  <link id="1455" from="z15" to="n205" time="0.5888" capacity="9000" length="0.245" lanes="1" type="connector"/>
  <link id="1456" from="n205" to="z15" time="0.5888" capacity="9000" length="0.245" lanes="1" type="connector"/>
  <link id="1457" from="z15" to="n206" time="0.9383" capacity="9000" length="0.391" lanes="1" type="connector"/>
  <link id="1458" from="n206" to="z15" time="0.9383" capacity="9000" length="0.391" lanes="1" type="connector"/>
  <link id="1459" from="z16" to="n113" time="0.5219" capacity="9000" length="0.217" lanes="1" type="connector"/>
  <link id="1460" from="n113" to="z16" time="0.5219" capacity="9000" length="0.217" lanes="1" type="connector"/>
  <link id="1461" from="z16" to="n133" time="0.9370" capacity="9000" length="0.390" lanes="1" type="connector"/>
  <link id="1462" from="n133" to="z16" time="0.9370" capacity="9000" length="0.390" lanes="1" type="connector"/>
  <link id="1463" from="z16" to="n114" time="0.9618" capacity="9000" length="0.401" lanes="1" type="connector"/>
  <link id="1464" from="n114" to="z16" time="0.9618" capacity="9000" length="0.401" lanes="1" type="connector"/>
  <link id="1465" from="z17" to="n290" time="1.0098" capacity="9000" length="0.421" lanes="1" type="connector"/>
  <link id="1466" from="n290" to="z17" time="1.0098" capacity="9000" length="0.421" lanes="1" type="connector"/>
  <link id="1467" from="z17" to="n310" time="1.0394" capacity="9000" length="0.433" lanes="1" type="connector"/>
  <link id="1468" from="n310" to="z17" time="1.0394" capacity="9000" length="0.433" lanes="1" type="connector"/>
  <link id="1469" from="z17" to="n291" time="1.0233" capacity="9000" length="0.426" lanes="1" type="connector"/>
  <link id="1470" from="n291" to="z17" time="1.0233" capacity="9000" length="0.426" lanes="1" type="connector"/>
  <link id="1471" from="z18" to="n106" time="0.6484" capacity="9000" length="0.270" lanes="1" type="connector"/>
  <link id="1472" from="n106" to="z18" time="0.6484" capacity="9000" length="0.270" lanes="1" type="connector"/>
  <link id="1473" from="z18" to="n126" time="1.0661" capacity="9000" length="0.444" lanes="1" type="connector"/>
  <link id="1474" from="n126" to="z18" time="1.0661" capacity="9000" length="0.444" lanes="1" type="connector"/>
  <link id="1475" from="z18" to="n107" time="0.8049" capacity="9000" length="0.335" lanes="1" type="connector"/>
  <link id="1476" from="n107" to="z18" time="0.8049" capacity="9000" length="0.335" lanes="1" type="connector"/>
  <link id="1477" from="z19" to="n195" time="0.7281" capacity="9000" length="0.303" lanes="1" type="connector"/>
  <link id="1478" from="n195" to="z19" time="0.7281" capacity="9000" length="0.303" lanes="1" type="connector"/>
  <link id="1479" from="z19" to="n215" time="0.8739" capacity="9000" length="0.364" lanes="1" type="connector"/>
  <link id="1480" from="n215" to="z19" time="0.8739" capacity="9000" length="0.364" lanes="1" type="connector"/>
  <link id="1481" from="z19" to="n196" time="0.9248" capacity="9000" length="0.385" lanes="1" type="connector"/>
  <link id="1482" from="n196" to="z19" time="0.9248" capacity="9000" length="0.385" lanes="1" type="connector"/>
  <link id="1483" from="z20" to="n246" time="0.7708" capacity="9000" length="0.321" lanes="1" type="connector"/>
  <link id="1484" from="n246" to="z20" time="0.7708" capacity="9000" length="0.321" lanes="1" type="connector"/>
  <link id="1485" from="z20" to="n266" time="1.1632" capacity="9000" length="0.485" lanes="1" type="connector"/>
  <link id="1486" from="n266" to="z20" time="1.1632" capacity="9000" length="0.485" lanes="1" type="connector"/>
  <link id="1487" from="z20" to="n247" time="1.1386" capacity="9000" length="0.474" lanes="1" type="connector"/>
  <link id="1488" from="n247" to="z20" time="1.1386" capacity="9000" length="0.474" lanes="1" type="connector"/>
  <link id="1489" from="z21" to="n71" time="0.8471" capacity="9000" length="0.353" lanes="1" type="connector"/>
  <link id="1490" from="n71" to="z21" time="0.8471" capacity="9000" length="0.353" lanes="1" type="connector"/>
  <link id="1491" from="z21" to="n91" time="1.2192" capacity="9000" length="0.508" lanes="1" type="connector"/>
  <link id="1492" from="n91" to="z21" time="1.2192" capacity="9000" length="0.508" lanes="1" type="connector"/>
  <link id="1493" from="z21" to="n72" time="1.1127" capacity="9000" length="0.464" lanes="1" type="connector"/>
  <link id="1494" from="n72" to="z21" time="1.1127" capacity="9000" length="0.464" lanes="1" type="connector"/>
  <link id="1495" from="z22" to="n293" time="0.9311" capacity="9000" length="0.388" lanes="1" type="connector"/>
  <link id="1496" from="n293" to="z22" time="0.9311" capacity="9000" length="0.388" lanes="1" type="connector"/>
  <link id="1497" from="z22" to="n313" time="1.0972" capacity="9000" length="0.457" lanes="1" type="connector"/>
  <link id="1498" from="n313" to="z22" time="1.0972" capacity="9000" length="0.457" lanes="1" type="connector"/>
  <link id="1499" from="z22" to="n294" time="0.8595" capacity="9000" length="0.358" lanes="1" type="connector"/>
  <link id="1500" from="n294" to="z22" time="0.8595" capacity="9000" length="0.358" lanes="1" type="connector"/>
  <link id="1501" from="z23" to="n164" time="0.9594" capacity="9000" length="0.400" lanes="1" type="connector"/>
  <link id="1502" from="n164" to="z23" time="0.9594" capacity="9000" length="0.400" lanes="1" type="connector"/>
  <link id="1503" from="z23" to="n184" time="1.1241" capacity="9000" length="0.468" lanes="1" type="connector"/>
  <link id="1504" from="n184" to="z23" time="1.1241" capacity="9000" length="0.468" lanes="1" type="connector"/>
  <link id="1505" from="z23" to="n165" time="1.1170" capacity="9000" length="0.465" lanes="1" type="connector"/>
  <link id="1506" from="n165" to="z23" time="1.1170" capacity="9000" length="0.465" lanes="1" type="connector"/>
  <link id="1507" from="z24" to="n135" time="0.7885" capacity="9000" length="0.329" lanes="1" type="connector"/>
  <link id="1508" from="n135" to="z24" time="0.7885" capacity="9000" length="0.329" lanes="1" type="connector"/>
  <link id="1509" from="z24" to="n155" time="1.0777" capacity="9000" length="0.449" lanes="1" type="connector"/>
  <link id="1510" from="n155" to="z24" time="1.0777" capacity="9000" length="0.449" lanes="1" type="connector"/>
  <link id="1511" from="z24" to="n136" time="1.0879" capacity="9000" length="0.453" lanes="1" type="connector"/>
  <link id="1512" from="n136" to="z24" time="1.0879" capacity="9000" length="0.453" lanes="1" type="connector"/>
  <link id="1513" from="z25" to="n308" time="0.7557" capacity="9000" length="0.315" lanes="1" type="connector"/>
  <link id="1514" from="n308" to="z25" time="0.7557" capacity="9000" length="0.315" lanes="1" type="connector"/>
  <link id="1515" from="z25" to="n328" time="1.0973" capacity="9000" length="0.457" lanes="1" type="connector"/>
  <link id="1516" from="n328" to="z25" time="1.0973" capacity="9000" length="0.457" lanes="1" type="connector"/>
  <link id="1517" from="z25" to="n309" time="0.9262" capacity="9000" length="0.386" lanes="1" type="connector"/>
  <link id="1518" from="n309" to="z25" time="0.9262" capacity="9000" length="0.386" lanes="1" type="connector"/>
  <link id="1519" from="z26" to="n67" time="0.9916" capacity="9000" length="0.413" lanes="1" type="connector"/>
  <link id="1520" from="n67" to="z26" time="0.9916" capacity="9000" length="0.413" lanes="1" type="connector"/>
  <link id="1521" from="z26" to="n87" time="0.8020" capacity="9000" length="0.334" lanes="1" type="connector"/>
  <link id="1522" from="n87" to="z26" time="0.8020" capacity="9000" length="0.334" lanes="1" type="connector"/>
  <link id="1523" from="z26" to="n68" time="0.7321" capacity="9000" length="0.305" lanes="1" type="connector"/>
  <link id="1524" from="n68" to="z26" time="0.7321" capacity="9000" length="0.305" lanes="1" type="connector"/>
  <link id="1525" from="z27" to="n256" time="0.7910" capacity="9000" length="0.330" lanes="1" type="connector"/>
  <link id="1526" from="n256" to="z27" time="0.7910" capacity="9000" length="0.330" lanes="1" type="connector"/>
  <link id="1527" from="z27" to="n276" time="1.0501" capacity="9000" length="0.438" lanes="1" type="connector"/>
  <link id="1528" from="n276" to="z27" time="1.0501" capacity="9000" length="0.438" lanes="1" type="connector"/>
  <link id="1529" from="z27" to="n257" time="1.0274" capacity="9000" length="0.428" lanes="1" type="connector"/>
  <link id="1530" from="n257" to="z27" time="1.0274" capacity="9000" length="0.428" lanes="1" type="connector"/>
  <link id="1531" from="z28" to="n224" time="0.5338" capacity="9000" length="0.222" lanes="1" type="connector"/>
  <link id="1532" from="n224" to="z28" time="0.5338" capacity="9000" length="0.222" lanes="1" type="connector"/>
  <link id="1533" from="z28" to="n244" time="1.0274" capacity="9000" length="0.428" lanes="1" type="connector"/>
  <link id="1534" from="n244" to="z28" time="1.0274" capacity="9000" length="0.428" lanes="1" type="connector"/>
  <link id="1535" from="z28" to="n225" time="0.8132" capacity="9000" length="0.339" lanes="1" type="connector"/>
  <link id="1536" from="n225" to="z28" time="0.8132" capacity="9000" length="0.339" lanes="1" type="connector"/>
  <link id="1537" from="z29" to="n73" time="0.8145" capacity="9000" length="0.339" lanes="1" type="connector"/>
  <link id="1538" from="n73" to="z29" time="0.8145" capacity="9000" length="0.339" lanes="1" type="connector"/>
  <link id="1539" from="z29" to="n93" time="1.2401" capacity="9000" length="0.517" lanes="1" type="connector"/>
  <link id="1540" from="n93" to="z29" time="1.2401" capacity="9000" length="0.517" lanes="1" type="connector"/>
  <link id="1541" from="z29" to="n74" time="0.8959" capacity="9000" length="0.373" lanes="1" type="connector"/>
  <link id="1542" from="n74" to="z29" time="0.8959" capacity="9000" length="0.373" lanes="1" type="connector"/>
  <link id="1543" from="z30" to="n332" time="0.8145" capacity="9000" length="0.339" lanes="1" type="connector"/>
  <link id="1544" from="n332" to="z30" time="0.8145" capacity="9000" length="0.339" lanes="1" type="connector"/>
  <link id="1545" from="z30" to="n352" time="0.9894" capacity="9000" length="0.412" lanes="1" type="connector"/>
  <link id="1546" from="n352" to="z30" time="0.9894" capacity="9000" length="0.412" lanes="1" type="connector"/>
  <link id="1547" from="z30" to="n333" time="0.8726" capacity="9000" length="0.364" lanes="1" type="connector"/>
  <link id="1548" from="n333" to="z30" time="0.8726" capacity="9000" length="0.364" lanes="1" type="connector"/>
  <link id="1549" from="z31" to="n104" time="0.8015" capacity="9000" length="0.334" lanes="1" type="connector"/>
  <link id="1550" from="n104" to="z31" time="0.8015" capacity="9000" length="0.334" lanes="1" type="connector"/>
  <link id="1551" from="z31" to="n124" time="0.9238" capacity="9000" length="0.385" lanes="1" type="connector"/>
  <link id="1552" from="n124" to="z31" time="0.9238" capacity="9000" length="0.385" lanes="1" type="connector"/>
  <link id="1553" from="z31" to="n105" time="0.7817" capacity="9000" length="0.326" lanes="1" type="connector"/>
  <link id="1554" from="n105" to="z31" time="0.7817" capacity="9000" length="0.326" lanes="1" type="connector"/>
  <link id="1555" from="z32" to="n177" time="0.6167" capacity="9000" length="0.257" lanes="1" type="connector"/>
  <link id="1556" from="n177" to="z32" time="0.6167" capacity="9000" length="0.257" lanes="1" type="connector"/>
  <link id="1557" from="z32" to="n178" time="1.0048" capacity="9000" length="0.419" lanes="1" type="connector"/>
  <link id="1558" from="n178" to="z32" time="1.0048" capacity="9000" length="0.419" lanes="1" type="connector"/>
  <link id="1559" from="z33" to="n305" time="0.9663" capacity="9000" length="0.403" lanes="1" type="connector"/>
  <link id="1560" from="n305" to="z33" time="0.9663" capacity="9000" length="0.403" lanes="1" type="connector"/>
  <link id="1561" from="z33" to="n325" time="0.6868" capacity="9000" length="0.286" lanes="1" type="connector"/>
  <link id="1562" from="n325" to="z33" time="0.6868" capacity="9000" length="0.286" lanes="1" type="connector"/>
  <link id="1563" from="z33" to="n306" time="0.7435" capacity="9000" length="0.310" lanes="1" type="connector"/>
  <link id="1564" from="n306" to="z33" time="0.7435" capacity="9000" length="0.310" lanes="1" type="connector"/>
  <link id="1565" from="z34" to="n49" time="0.7392" capacity="9000" length="0.308" lanes="1" type="connector"/>
  <link id="1566" from="n49" to="z34" time="0.7392" capacity="9000" length="0.308" lanes="1" type="connector"/>
  <link id="1567" from="z34" to="n69" time="0.9274" capacity="9000" length="0.386" lanes="1" type="connector"/>
  <link id="1568" from="n69" to="z34" time="0.9274" capacity="9000" length="0.386" lanes="1" type="connector"/>
  <link id="1569" from="z34" to="n50" time="0.9681" capacity="9000" length="0.403" lanes="1" type="connector"/>
  <link id="1570" from="n50" to="z34" time="0.9681" capacity="9000" length="0.403" lanes="1" type="connector"/>
  <link id="1571" from="z35" to="n296" time="0.7671" capacity="9000" length="0.320" lanes="1" type="connector"/>
  <link id="1572" from="n296" to="z35" time="0.7671" capacity="9000" length="0.320" lanes="1" type="connector"/>
  <link id="1573" from="z35" to="n316" time="0.9801" capacity="9000" length="0.408" lanes="1" type="connector"/>
  <link id="1574" from="n316" to="z35" time="0.9801" capacity="9000" length="0.408" lanes="1" type="connector"/>
  <link id="1575" from="z35" to="n297" time="1.0855" capacity="9000" length="0.452" lanes="1" type="connector"/>
  <link id="1576" from="n297" to="z35" time="1.0855" capacity="9000" length="0.452" lanes="1" type="connector"/>
  <link id="1577" from="z36" to="n182" time="0.8294" capacity="9000" length="0.346" lanes="1" type="connector"/>
  <link id="1578" from="n182" to="z36" time="0.8294" capacity="9000" length="0.346" lanes="1" type="connector"/>
  <link id="1579" from="z36" to="n202" time="0.7145" capacity="9000" length="0.298" lanes="1" type="connector"/>
  <link id="1580" from="n202" to="z36" time="0.7145" capacity="9000" length="0.298" lanes="1" type="connector"/>
  <link id="1581" from="z36" to="n183" time="1.2001" capacity="9000" length="0.500" lanes="1" type="connector"/>
  <link id="1582" from="n183" to="z36" time="1.2001" capacity="9000" length="0.500" lanes="1" type="connector"/>
  <link id="1583" from="z37" to="n96" time="1.0164" capacity="9000" length="0.424" lanes="1" type="connector"/>
  <link id="1584" from="n96" to="z37" time="1.0164" capacity="9000" length="0.424" lanes="1" type="connector"/>
  <link id="1585" from="z37" to="n116" time="1.2169" capacity="9000" length="0.507" lanes="1" type="connector"/>
  <link id="1586" from="n116" to="z37" time="1.2169" capacity="9000" length="0.507" lanes="1" type="connector"/>
  <link id="1587" from="z37" to="n97" time="0.9851" capacity="9000" length="0.410" lanes="1" type="connector"/>
  <link id="1588" from="n97" to="z37" time="0.9851" capacity="9000" length="0.410" lanes="1" type="connector"/>
  <link id="1589" from="z38" to="n349" time="0.6250" capacity="9000" length="0.260" lanes="1" type="connector"/>
  <link id="1590" from="n349" to="z38" time="0.6250" capacity="9000" length="0.260" lanes="1" type="connector"/>
  <link id="1591" from="z38" to="n369" time="1.0403" capacity="9000" length="0.433" lanes="1" type="connector"/>
  <link id="1592" from="n369" to="z38" time="1.0403" capacity="9000" length="0.433" lanes="1" type="connector"/>
  <link id="1593" from="z38" to="n350" time="1.1339" capacity="9000" length="0.472" lanes="1" type="connector"/>
  <link id="1594" from="n350" to="z38" time="1.1339" capacity="9000" length="0.472" lanes="1" type="connector"/>
  <link id="1595" from="z39" to="n45" time="0.6330" capacity="9000" length="0.264" lanes="1" type="connector"/>
  <link id="1596" from="n45" to="z39" time="0.6330" capacity="9000" length="0.264" lanes="1" type="connector"/>
  <link id="1597" from="z39" to="n65" time="0.6567" capacity="9000" length="0.274" lanes="1" type="connector"/>
  <link id="1598" from="n65" to="z39" time="0.6567" capacity="9000" length="0.274" lanes="1" type="connector"/>
  <link id="1599" from="z39" to="n46" time="0.6695" capacity="9000" length="0.279" lanes="1" type="connector"/>
  <link id="1600" from="n46" to="z39" time="0.6695" capacity="9000" length="0.279" lanes="1" type="connector"/>
  <link id="1601" from="z40" to="n238" time="0.9835" capacity="9000" length="0.410" lanes="1" type="connector"/>
  <link id="1602" from="n238" to="z40" time="0.9835" capacity="9000" length="0.410" lanes="1" type="connector"/>
  <link id="1603" from="z40" to="n258" time="1.1560" capacity="9000" length="0.482" lanes="1" type="connector"/>
  <link id="1604" from="n258" to="z40" time="1.1560" capacity="9000" length="0.482" lanes="1" type="connector"/>
  <link id="1605" from="z40" to="n239" time="0.9399" capacity="9000" length="0.392" lanes="1" type="connector"/>
  <link id="1606" from="n239" to="z40" time="0.9399" capacity="9000" length="0.392" lanes="1" type="connector"/>
  <link id="1607" from="z41" to="n263" time="0.8208" capacity="9000" length="0.342" lanes="1" type="connector"/>
  <link id="1608" from="n263" to="z41" time="0.8208" capacity="9000" length="0.342" lanes="1" type="connector"/>
  <link id="1609" from="z41" to="n283" time="0.8304" capacity="9000" length="0.346" lanes="1" type="connector"/>
  <link id="1610" from="n283" to="z41" time="0.8304" capacity="9000" length="0.346" lanes="1" type="connector"/>
  <link id="1611" from="z41" to="n264" time="0.7031" capacity="9000" length="0.293" lanes="1" type="connector"/>
  <link id="1612" from="n264" to="z41" time="0.7031" capacity="9000" length="0.293" lanes="1" type="connector"/>
  <link id="1613" from="z42" to="n32" time="0.8430" capacity="9000" length="0.351" lanes="1" type="connector"/>
  <link id="1614" from="n32" to="z42" time="0.8430" capacity="9000" length="0.351" lanes="1" type="connector"/>
  <link id="1615" from="z42" to="n52" time="1.0014" capacity="9000" length="0.417" lanes="1" type="connector"/>
  <link id="1616" from="n52" to="z42" time="1.0014" capacity="9000" length="0.417" lanes="1" type="connector"/>
  <link id="1617" from="z42" to="n33" time="0.9198" capacity="9000" length="0.383" lanes="1" type="connector"/>
  <link id="1618" from="n33" to="z42" time="0.9198" capacity="9000" length="0.383" lanes="1" type="connector"/>
  <link id="1619" from="z43" to="n354" time="1.0871" capacity="9000" length="0.453" lanes="1" type="connector"/>
  <link id="1620" from="n354" to="z43" time="1.0871" capacity="9000" length="0.453" lanes="1" type="connector"/>
  <link id="1621" from="z43" to="n374" time="1.0463" capacity="9000" length="0.436" lanes="1" type="connector"/>
  <link id="1622" from="n374" to="z43" time="1.0463" capacity="9000" length="0.436" lanes="1" type="connector"/>
  <link id="1623" from="z43" to="n355" time="1.0045" capacity="9000" length="0.419" lanes="1" type="connector"/>
  <link id="1624" from="n355" to="z43" time="1.0045" capacity="9000" length="0.419" lanes="1" type="connector"/>
  <link id="1625" from="z44" to="n122" time="0.7405" capacity="9000" length="0.309" lanes="1" type="connector"/>
  <link id="1626" from="n122" to="z44" time="0.7405" capacity="9000" length="0.309" lanes="1" type="connector"/>
  <link id="1627" from="z44" to="n142" time="1.0652" capacity="9000" length="0.444" lanes="1" type="connector"/>
  <link id="1628" from="n142" to="z44" time="1.0652" capacity="9000" length="0.444" lanes="1" type="connector"/>
  <link id="1629" from="z44" to="n123" time="0.8710" capacity="9000" length="0.363" lanes="1" type="connector"/>
  <link id="1630" from="n123" to="z44" time="0.8710" capacity="9000" length="0.363" lanes="1" type="connector"/>
  <link id="1631" from="z45" to="n138" time="0.8892" capacity="9000" length="0.370" lanes="1" type="connector"/>
  <link id="1632" from="n138" to="z45" time="0.8892" capacity="9000" length="0.370" lanes="1" type="connector"/>
  <link id="1633" from="z45" to="n158" time="1.0935" capacity="9000" length="0.456" lanes="1" type="connector"/>
  <link id="1634" from="n158" to="z45" time="1.0935" capacity="9000" length="0.456" lanes="1" type="connector"/>
  <link id="1635" from="z45" to="n139" time="1.1432" capacity="9000" length="0.476" lanes="1" type="connector"/>
  <link id="1636" from="n139" to="z45" time="1.1432" capacity="9000" length="0.476" lanes="1" type="connector"/>
  <link id="1637" from="z46" to="n346" time="0.7988" capacity="9000" length="0.333" lanes="1" type="connector"/>
  <link id="1638" from="n346" to="z46" time="0.7988" capacity="9000" length="0.333" lanes="1" type="connector"/>
  <link id="1639" from="z46" to="n366" time="0.8646" capacity="9000" length="0.360" lanes="1" type="connector"/>
  <link id="1640" from="n366" to="z46" time="0.8646" capacity="9000" length="0.360" lanes="1" type="connector"/>
  <link id="1641" from="z46" to="n347" time="0.9181" capacity="9000" length="0.383" lanes="1" type="connector"/>
  <link id="1642" from="n347" to="z46" time="0.9181" capacity="9000" length="0.383" lanes="1" type="connector"/>
</network>
