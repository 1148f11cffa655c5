<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>prn</groupId>
    <artifactId>prn</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>aux-proc</artifactId>
  <description>The auxiliary processor and the algorithms that run on the reduction network</description>

  <dependencies>
    <dependency>
      <groupId>prn</groupId>
      <artifactId>prn-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>prn</groupId>
      <artifactId>host-proc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
      <version>4.0.0</version>
    </dependency>
  </dependencies>
</project>
