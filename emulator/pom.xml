<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>prn</groupId>
    <artifactId>prn</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>emulator</artifactId>
  <description>The API that sets up and runs a simulation, and the built-in algorithms, policies and partitioners</description>

  <dependencies>
    <dependency>
      <groupId>prn</groupId>
      <artifactId>live</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>prn</groupId>
      <artifactId>fpga-bridge</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Chronicle logs through SLF4J, which complains on standard error if it has no binding.
         It is optional, so that it does not silence the logging of a project that depends on this one. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.18</version>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
