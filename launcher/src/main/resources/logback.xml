<!-- Until a command sets logging up for itself: errors alone, and never on standard output. -->
<configuration>
  <appender name="errors" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="error">
    <appender-ref ref="errors"/>
  </root>
</configuration>
