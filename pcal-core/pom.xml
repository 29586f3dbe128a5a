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

  <artifactId>pcal-core</artifactId>
  <description>The facade, plugin discovery and backtests.</description>

  <properties>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-eif</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-functionals</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-tiers</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-features</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-optim</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-intervals</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.pcal</groupId>
      <artifactId>pcal-nuisance-linear</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <!-- For Guice, whose own version of it makes Java 24 and later print warnings. -->
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <message>A program with the default learner must pull in no heavy library and no logger.</message>
                  <excludes>
                    <exclude>org.deeplearning4j</exclude>
                    <exclude>org.nd4j</exclude>
                    <exclude>org.tribuo</exclude>
                    <exclude>org.apache.spark</exclude>
                    <exclude>ch.qos.logback</exclude>
                  </excludes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
