<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pcal</groupId>
    <artifactId>pcal-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pcal-features</artifactId>
  <description>Features of free text and of vectors.</description>

  <dependencies>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-tck</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
