package org.meshbasis.web;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.apache.catalina.connector.Connector;
import org.apache.tomcat.util.threads.ThreadPoolExecutor;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Keeps the connections open at a stop until the answers under way are written. Spring Boot waits only for the requests
 * that are inside a servlet, but Tomcat sends an answer's end after that, and a cached answer never enters one.
 */
@Component
class LastBytes implements TomcatConnectorCustomizer, SmartLifecycle {

    /** A client that has stopped reading must not hold up the stop. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    private static final Duration POLL = Duration.ofMillis(5);

    private final List<Connector> connectors = new CopyOnWriteArrayList<>();
    private volatile boolean isRunning;

    @Override
    public void customize(Connector connector) {
        connectors.add(connector);
    }

    /** It stops after the graceful shutdown, and just before the server. */
    @Override
    public int getPhase() {
        return WebServerApplicationContext.START_STOP_LIFECYCLE_PHASE + 1;
    }

    @Override
    public void start() {
        isRunning = true;
    }

    @Override
    public void stop() {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (connectors.stream().anyMatch(LastBytes::isBusy) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        isRunning = false;
    }

    private static boolean isBusy(Connector connector) {
        return connector.getProtocolHandler().getExecutor() instanceof ThreadPoolExecutor threads
                && threads.getSubmittedCount() > 0;
    }

    @Override
    public boolean isRunning() {
        return isRunning;
    }
}
