<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lineclear</groupId>
    <artifactId>lineclear</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>model</artifactId>
  <description>Layouts, identifiers, commands, events and the node contract</description>

  <dependencies>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../layouts</directory>
        <targetPath>layouts</targetPath>
      </resource>
    </resources>
  </build>
</project>
