<?xml version="1.0" encoding="UTF-8"?>
<!-- The second core has a misspelt option, so neither may be written. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>misspelt</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.fftloom</groupId>
        <artifactId>fftloom-maven-plugin</artifactId>
        <version>@project.version@</version>
        <configuration>
          <cores>
            <core>
              <size>8</size>
            </core>
            <core>
              <size>16</size>
              <inputWidht>12</inputWidht>
            </core>
          </cores>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
