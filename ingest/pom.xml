<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ropetwin</groupId>
    <artifactId>ropetwin-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>ropetwin-ingest</artifactId>
  <description>File readers, payload decoders, the MQTT endpoint and the bridge</description>

  <dependencies>
    <dependency><groupId>org.ropetwin</groupId><artifactId>ropetwin-core</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>io.vertx</groupId><artifactId>vertx-mqtt</artifactId><version>5.0.7</version></dependency>
    <dependency><groupId>org.eclipse.paho</groupId><artifactId>org.eclipse.paho.client.mqttv3</artifactId><version>1.2.5</version></dependency>
    <dependency><groupId>com.google.protobuf</groupId><artifactId>protobuf-java</artifactId><version>4.32.1</version></dependency>
    <dependency><groupId>ch.randelshofer</groupId><artifactId>fastdoubleparser</artifactId><version>2.0.1</version></dependency>
    <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel-reader</artifactId><version>0.20.2</version></dependency>
    <dependency><groupId>blue.strategic.parquet</groupId><artifactId>parquet-floor</artifactId></dependency>
    <!-- Its LZ4 filters are not used, and that jar would clash with the one that Kafka brings. -->
    <dependency><groupId>io.jhdf</groupId><artifactId>jhdf</artifactId><version>0.10.0</version>
      <exclusions><exclusion><groupId>org.lz4</groupId><artifactId>lz4-java</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>us.hebi.matlab.mat</groupId><artifactId>mfl-core</artifactId><version>0.5.15</version></dependency>
    <dependency><groupId>de.siegmar</groupId><artifactId>fastcsv</artifactId><version>4.1.0</version></dependency>
    <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId><version>0.20.2</version></dependency>
    <dependency><groupId>io.micrometer</groupId><artifactId>micrometer-core</artifactId></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId></dependency>
    <dependency><groupId>org.ropetwin</groupId><artifactId>ropetwin-testing</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.eclipse.tahu</groupId><artifactId>tahu-core</artifactId><version>1.0.14</version><scope>test</scope>
      <exclusions><exclusion><groupId>ch.qos.logback</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>com.networknt</groupId><artifactId>json-schema-validator</artifactId><version>2.0.8</version><scope>test</scope></dependency>
  </dependencies>
</project>
