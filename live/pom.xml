<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>prn</groupId>
    <artifactId>prn</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>live</artifactId>
  <description>Steering a run, its server and its page</description>

  <properties>
    <javadoc.hidden>none</javadoc.hidden>
  </properties>

  <dependencies>
    <dependency>
      <groupId>prn</groupId>
      <artifactId>storage</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
