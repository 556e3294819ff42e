<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <networkStructure>
    <nodes>
      <node id="1"><coordinates><x>8.5</x><y>47.4</y></coordinates></node>
      <node id="2"/>
      <node id="3"/>
      <node id="4"/>
    </nodes>
    <links>
      <link id="L1"><source>1</source><target>2</target><routingCost>3</routingCost></link>
      <link id="L2"><source>2</source><target>3</target><routingCost>1.5</routingCost></link>
      <link id="L3"><source>3</source><target>4</target><routingCost>2</routingCost></link>
      <link id="L4"><source>1</source><target>4</target><routingCost>12</routingCost></link>
    </links>
  </networkStructure>
</network>
