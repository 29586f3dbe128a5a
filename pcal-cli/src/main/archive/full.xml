<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>full</id>
  <!-- What only XGBoost and DL4J need. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib/native</outputDirectory>
      <includes>
        <include>org.deeplearning4j:*</include>
        <include>org.nd4j:*</include>
        <include>org.bytedeco:*</include>
        <include>it.unimi.dsi:*</include>
        <include>com.github.oshi:*</include>
        <include>net.java.dev.jna:*</include>
        <include>org.threeten:*</include>
        <include>com.google.code.gson:*</include>
        <include>com.google.flatbuffers:*</include>
        <include>com.jakewharton.byteunits:*</include>
        <include>net.ericaro:*</include>
        <include>commons-net:*</include>
        <include>org.apache.commons:commons-math3</include>
        <include>ml.dmlc:*</include>
        <include>com.esotericsoftware:*</include>
        <include>org.objenesis:*</include>
        <include>org.ow2.asm:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <componentDescriptors>
    <componentDescriptor>src/main/archive/common.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
