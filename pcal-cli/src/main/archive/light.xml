<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>light</id>
  <baseDirectory>pcal-${project.version}</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>src/main/archive/common.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
