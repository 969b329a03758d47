<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.equilibria</groupId>
    <artifactId>equilibria-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>domain</artifactId>
  <description>Games, quadratic programs and markets, each reduced to an LCP.</description>

  <properties>
    <module.name>io.equilibria.domain</module.name>
    <api.unchecked>false</api.unchecked>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.equilibria</groupId>
      <artifactId>lcp-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <version>7.0.0</version>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
  </dependencies>
</project>
