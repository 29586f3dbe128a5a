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

  <artifactId>pcal-eif</artifactId>
  <description>The engine: folds, cross-fitting, designs, estimators and variances.</description>

  <dependencies>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-tck</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-functionals</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-optim</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-intervals</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
