<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ropetwin</groupId>
    <artifactId>ropetwin-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>ropetwin-core</artifactId>
  <description>Assets, events, the twin's state machine, rules and stored formats</description>

  <dependencies>
    <dependency><groupId>org.ropetwin</groupId><artifactId>ropetwin-mechanics</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId></dependency>
    <dependency><groupId>com.fasterxml.jackson.dataformat</groupId><artifactId>jackson-dataformat-yaml</artifactId></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2-mvstore</artifactId><version>2.5.252</version></dependency>
    <dependency><groupId>org.ropetwin</groupId><artifactId>ropetwin-testing</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>

  <profiles>
    <!-- Shows whether the tests of the verdict can fail. See docs/architecture.md. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency><groupId>org.pitest</groupId><artifactId>pitest-junit5-plugin</artifactId><version>1.2.3</version></dependency>
            </dependencies>
            <configuration>
              <targetClasses>${mutation.classes}</targetClasses>
              <targetTests>org.ropetwin.core.*</targetTests>
              <excludedTestClasses>${mutation.slowTests}</excludedTestClasses>
              <jvmArgs>
                <arg>-Dropetwin.root=${maven.multiModuleProjectDirectory}</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Xmx1g</arg>
              </jvmArgs>
              <!-- A timeout counts as a kill, so a busy machine must not cause one. -->
              <timeoutConstant>15000</timeoutConstant>
              <timeoutFactor>4</timeoutFactor>
              <threads>2</threads>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution><phase>test-compile</phase><goals><goal>mutationCoverage</goal></goals></execution>
            </executions>
          </plugin>
        </plugins>
      </build>
      <properties>
        <mutation.classes>*.core.alert.*,*.core.ledger.*,*.core.statement.*,*.core.strength.discard.*,*.core.*Rules,*.core.*Check,*.core.*Mechanism,*.core.mechanism.Assessments,*.core.twin.RopeStatus,*.core.twin.TwinHealth</mutation.classes>
        <!-- The property tests take minutes, and every mutant that survives would run them all. -->
        <mutation.slowTests>*.OneVerdictTest,*.OneAnswerTest,*.BadNewsTest,*.NewReleaseTest,*.OkIsAClaimTest,*.NothingIgnoredTest,*.ShortCutTest,*.PackingTest,*.SharedStoreTest</mutation.slowTests>
      </properties>
    </profile>
  </profiles>
</project>
