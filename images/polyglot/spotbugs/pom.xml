<?xml version="1.0" encoding="UTF-8"?>
<!-- Names the jars of SpotBugs for the polyglot image. It is not a module: images/build only copies its dependencies. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.scanfarm</groupId>
  <artifactId>polyglot-spotbugs</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>com.github.spotbugs</groupId>
      <artifactId>spotbugs</artifactId>
      <version>4.10.5</version>
    </dependency>
  </dependencies>
</project>
