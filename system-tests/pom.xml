<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lineclear</groupId>
    <artifactId>lineclear</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>system-tests</artifactId>
  <description>Tests that start whole railways from the packaged jar. It ships nothing</description>

  <properties>
    <japicmp.skip>true</japicmp.skip>
    <excluded.data>outside-data</excluded.data>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lineclear</groupId>
      <artifactId>launcher</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.lineclear</groupId>
      <artifactId>launcher</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>${json-schema.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-kafka</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>${playwright.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.deque.html.axe-core</groupId>
      <artifactId>playwright</artifactId>
      <version>${axe.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- The launcher's jar names its own copy of every library, which would put each on the class path twice. -->
          <classpathDependencyExcludes>dev.lineclear:launcher</classpathDependencyExcludes>
          <additionalClasspathElements>
            <element>${project.basedir}/../launcher/${build.folder}/classes</element>
            <element>${project.basedir}/../launcher/${build.folder}/test-classes</element>
          </additionalClasspathElements>
          <redirectTestOutputToFile>false</redirectTestOutputToFile>
          <systemPropertyVariables>
            <lineclear.archive>${project.basedir}/../launcher/target/lineclear-${project.version}.zip</lineclear.archive>
          </systemPropertyVariables>
          <excludedGroups>${excluded.tests},${excluded.data}</excludedGroups>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The checks on real timetables, which are not ours to ship. -->
    <profile>
      <id>outside-data</id>
      <activation>
        <property>
          <name>lineclear.shared</name>
        </property>
      </activation>
      <properties>
        <excluded.data>none</excluded.data>
      </properties>
    </profile>
  </profiles>
</project>
