<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.ropetwin</groupId>
  <artifactId>ropetwin-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>ropetwin</name>
  <description>Real-time monitoring and digital twins for stay cables, mooring lines and other ropes</description>

  <modules>
    <module>testing</module>
    <module>twin/mechanics</module>
    <module>twin/core</module>
    <module>twin/stream</module>
    <module>ingest</module>
    <module>report</module>
    <module>dashboard</module>
    <module>cli</module>
    <module>bench</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <micronaut.platform.version>4.10.8</micronaut.platform.version>
    <!-- false lists the findings of every module in one run. -->
    <lint.strict>true</lint.strict>
    <kafka.version>4.4.0</kafka.version>
    <errorprone.flags>-Xplugin:ErrorProne -XepAllErrorsAsWarnings -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/target/generated.* -Xep:ArrayRecordComponent:OFF -Xep:InlineMeSuggester:OFF -XepOpt:NullAway:AnnotatedPackages=org.ropetwin</errorprone.flags>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Named here because the Micronaut platform pins an older Kafka. -->
      <dependency><groupId>org.apache.kafka</groupId><artifactId>kafka-clients</artifactId><version>${kafka.version}</version></dependency>
      <dependency><groupId>org.apache.kafka</groupId><artifactId>kafka-streams</artifactId><version>${kafka.version}</version></dependency>
      <dependency><groupId>blue.strategic.parquet</groupId><artifactId>parquet-floor</artifactId><version>2.3</version></dependency>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.13.4</version><type>pom</type><scope>import</scope></dependency>
      <dependency><groupId>io.micrometer</groupId><artifactId>micrometer-bom</artifactId><version>1.18.0</version><type>pom</type><scope>import</scope></dependency>
      <dependency><groupId>software.amazon.awssdk</groupId><artifactId>bom</artifactId><version>2.59.7</version><type>pom</type><scope>import</scope></dependency>
      <dependency><groupId>io.micronaut.platform</groupId><artifactId>micronaut-platform</artifactId><version>${micronaut.platform.version}</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>org.awaitility</groupId><artifactId>awaitility</artifactId><version>4.3.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.0</version>
        <configuration>
          <parameters>true</parameters>
          <!-- Joining strings through invokedynamic makes classes at run time, which a short command pays for. -->
          <compilerArgs><arg>-XDstringConcat=inline</arg></compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.3</version>
        <configuration>
          <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
          <systemPropertyVariables>
            <ropetwin.root>${maven.multiModuleProjectDirectory}</ropetwin.root>
          </systemPropertyVariables>
          <properties>
            <configurationParameters>
              jqwik.database=
              jqwik.seeds.whenfixed=ALLOW
              jqwik.reporting.onlyFailures=true
            </configurationParameters>
          </properties>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Formatter, Error Prone and NullAway. The launcher builds with -Dquick, which leaves them out. -->
    <profile>
      <id>checks</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>${lint.strict}</failOnWarning>
              <annotationProcessorPaths combine.children="append">
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xmaxwarns</arg>
                    <arg>500</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone.flags} -Xep:NullAway:WARN</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xmaxwarns</arg>
                    <arg>500</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone.flags} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java><palantirJavaFormat/><removeUnusedImports/></java>
            </configuration>
            <executions>
              <execution><phase>verify</phase><goals><goal>check</goal></goals></execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
