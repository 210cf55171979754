<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ropetwin</groupId>
    <artifactId>ropetwin-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>ropetwin-bench</artifactId>
  <description>Benchmarks and the load generator</description>

  <dependencies>
    <dependency><groupId>org.ropetwin</groupId><artifactId>ropetwin-cli</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
