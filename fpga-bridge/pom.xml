<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>prn</groupId>
    <artifactId>prn</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>fpga-bridge</artifactId>
  <description>The network as Verilog, its co-simulation, and the serial link to a board</description>

  <properties>
    <javadoc.hidden>none</javadoc.hidden>
  </properties>

  <dependencies>
    <dependency>
      <groupId>prn</groupId>
      <artifactId>prn-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <version>2.11.4</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The jar carries these, so that it can build a virtual board or a bitstream anywhere. -->
      <resource>
        <directory>src/main</directory>
        <targetPath>prn/fpga</targetPath>
        <includes>
          <include>rtl/*</include>
          <include>boards/*</include>
          <include>harness/*</include>
          <include>export/*</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <!-- Tests of RTL in both fpga-bridge and verif use these fixtures. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/src/fixtures/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
