server:
  address: 127.0.0.1
  port: 8080
  tomcat:
    # A cluster starts its jobs all at once.
    accept-count: 4096
    max-keep-alive-requests: -1
    # Tomcat's one poller queues for a lock behind the idle threads, which stalls every answer while solves hold the
    # cores. Waiting clients hold no thread; uploads hold up to 32.
    threads.max: 64
    # Read the rest of a refused upload, or the client sees a broken connection instead of the reason.
    max-swallow-size: 600MB
    # The files of a system, and the form's other fields.
    max-part-count: 300
    max-part-header-size: 4KB
  # For lists and static files. An answer with an ETag is compressed once, and cached so.
  compression:
    enabled: true
    mime-types: application/json,application/yaml,application/octet-stream,text/html,text/css,text/javascript,text/plain

spring:
  application.name: meshbasis
  main.banner-mode: "off"
  autoconfigure.exclude:
    # ContainerProblems takes its place.
    - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
    # Unused, and they slow the start.
    - org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration
    - org.springframework.boot.data.autoconfigure.metrics.DataRepositoryMetricsAutoConfiguration
    - org.springframework.boot.health.autoconfigure.application.SslHealthContributorAutoConfiguration
    - org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration
    - org.springframework.boot.micrometer.metrics.autoconfigure.ssl.SslMetricsAutoConfiguration
    - org.springframework.boot.micrometer.metrics.autoconfigure.task.TaskExecutorMetricsAutoConfiguration
    - org.springframework.boot.micrometer.observation.autoconfigure.ScheduledTasksObservationAutoConfiguration
  datasource.hikari:
    connection-timeout: 3000
    validation-timeout: 1000
  flyway.locations: classpath:org/meshbasis/migrations
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
    properties.hibernate.xml_mapping_enabled: false
  mvc:
    async.request-timeout: 120s
    formcontent.filter.enabled: false
    servlet.load-on-startup: 1
  servlet.multipart:
    resolve-lazily: true
    max-file-size: 512MB
    max-request-size: 513MB
  task.scheduling.pool.size: 4
  web.resources.static-locations: classpath:/org/meshbasis/static/
  # A browser asks again each time and gets 304, so that an upgrade shows at once.
  web.resources.cache.cachecontrol.no-cache: true
  lifecycle.timeout-per-shutdown-phase: 20s

management:
  endpoints.web.exposure.include: health,prometheus
  endpoints.jackson.isolated-json-mapper: false
  metrics.observations.include-active-long-task-timer: true
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,db,store

logging.level:
  # A lost race to insert a row is normal, and real failures are logged where they are handled.
  org.hibernate.orm.jdbc.error: "off"
  org.hibernate: warn
  # A failed start is told in one line. With --debug its stack trace follows.
  org.springframework.boot.SpringApplication: "off"
  org.springframework.boot.diagnostics: "off"
  org.springframework.boot.autoconfigure.logging.ConditionEvaluationReportLogger: "off"
  org.springframework.boot.tomcat.servlet.DeferredServletContainerInitializers: "off"
  org.springframework.boot.web.server.servlet.context: error
  com.github.kagkarlsson.scheduler: warn
  # The task tables' time columns do have time zones.
  com.github.kagkarlsson.scheduler.jdbc.AutodetectJdbcCustomization: error
  org.flywaydb.core.internal.database.base.Database: error
