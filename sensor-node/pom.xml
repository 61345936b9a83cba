<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rollcall</groupId>
    <artifactId>rollcall</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sensor-node</artifactId>
  <description>The sensor actor, its protocol, the field, the radio and the worker.</description>

  <dependencies>
    <dependency>
      <groupId>org.rollcall</groupId>
      <artifactId>cluster-config</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-javalite</artifactId>
      <version>${protobuf.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.ascopes</groupId>
        <artifactId>protobuf-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.pitest</groupId>
        <artifactId>pitest-maven</artifactId>
        <configuration>
          <skip>false</skip>
          <targetClasses>org.rollcall.firmware.rollcall.*,org.rollcall.protocol.packet.*,org.rollcall.sensor.*,org.rollcall.radio.ideal.*,org.rollcall.state.*</targetClasses>
          <targetTests>org.rollcall.firmware.*,org.rollcall.protocol.packet.*,org.rollcall.sensor.*,org.rollcall.radio.*,org.rollcall.state.*</targetTests>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
