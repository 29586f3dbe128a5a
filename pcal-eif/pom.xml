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

  <profiles>
    <profile>
      <!-- Mutation testing with this module's own tests. CONTRIBUTING.md has the command. -->
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetClasses>${mutated}</targetClasses>
              <targetTests>org.pcal.eif.*</targetTests>
              <mutationThreshold>80</mutationThreshold>
              <outputFormats>HTML,CSV</outputFormats>
              <!-- Each process lives too briefly for the optimising compiler to pay. -->
              <jvmArgs>-XX:TieredStopAtLevel=1,-XX:+UseSerialGC,-Xmx512m</jvmArgs>
            </configuration>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
      <properties>
        <mutated>org.pcal.eif.internal.estimate.*,org.pcal.eif.internal.infer.*,org.pcal.eif.internal.draw.*</mutated>
      </properties>
    </profile>
  </profiles>
</project>
