package org.meshbasis;

import java.util.List;
import org.meshbasis.settings.Arguments;
import org.meshbasis.settings.Preflight;
import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;

/** Starts the service. It is apart from the main class so that a command loads nothing of Spring. */
final class Server {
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
            application.run(args);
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
}
