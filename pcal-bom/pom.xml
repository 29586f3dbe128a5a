<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, so that importing this pins none of the libraries that PCAL stands on. -->
  <groupId>org.pcal</groupId>
  <artifactId>pcal-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>One version for all of PCAL's libraries.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-tck</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-functionals</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-tiers</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-optim</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-nuisance-linear</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-nuisance-tribuo</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-nuisance-dl4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-eif</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-commands</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.pcal</groupId>
        <artifactId>pcal-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <!-- Named so that "mvn spotless:apply" finds it in every module. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
