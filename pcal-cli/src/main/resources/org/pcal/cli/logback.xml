<configuration>
  <!-- Only the plugins' libraries log. JAVA_OPTS=-Dpcal.log=debug shows more. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${pcal.log:-error}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
