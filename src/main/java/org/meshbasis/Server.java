package org.meshbasis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import org.meshbasis.settings.Arguments;
import org.meshbasis.settings.Preflight;
import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts the service. It is apart from the main class so that a command loads nothing of Spring. */
final class Server {
    /** With this system property the service answers a few requests of its own and stops, to show which classes it needs. */
    private static final String REHEARSAL = "meshbasisRehearsal";

    private Server() {}

    static void serve(String[] args) {
        // Only the packaged jar has a version, and with it the beans that the build worked out.
        if (Meshbasis.class.getPackage().getImplementationVersion() != null) {
            System.getProperties().putIfAbsent(AotDetector.AOT_ENABLED, "true");
        }
        try {
            List<String> warnings = Arguments.check(args);
            SpringApplication application = new SpringApplication(Meshbasis.class);
            application.addInitializers(context -> Preflight.check(context.getEnvironment(), warnings));
            ConfigurableApplicationContext context = application.run(args);
            if (Boolean.getBoolean(REHEARSAL)) {
                rehearse(context);
            }
        } catch (SpringApplication.AbandonedRunException byTheBuild) {
            throw byTheBuild;
        } catch (RuntimeException failure) {
            System.err.println("Meshbasis cannot start. " + Preflight.explain(failure));
            if (List.of(args).contains("--debug")) {
                throw failure;
            }
            System.exit(1);
        }
    }

    private static void rehearse(ConfigurableApplicationContext context) {
        String base = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
        try (context) {
            for (String route : List.of(
                    "/actuator/health/readiness", "/bases?betaH=0.405&C=2", "/splits?cutoffCells=4&C=2&format=text")) {
                URI.create(base + route).toURL().openStream().close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        System.exit(0);
    }
}
