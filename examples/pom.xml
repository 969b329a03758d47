<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.equilibria</groupId>
    <artifactId>equilibria-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>examples</artifactId>
  <description>Model files and small programs, all run by tests.</description>

  <properties>
    <module.name>io.equilibria.examples</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.equilibria</groupId>
      <artifactId>equilibria</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.9</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
