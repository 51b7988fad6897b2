package org.meshbasis.testing;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.Meshbasis;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.tomcat.TomcatWebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The whole service inside the test's JVM, on a free port. */
public final class Service implements AutoCloseable {

    private static @Nullable Service shared;

    private final ConfigurableApplicationContext context;

    /** Takes settings as name=value. Without one for the database it gets an empty H2 store. */
    public Service(String... settings) {
        Map<String, Object> defaults = Map.of(
                "meshbasis.data-dir",
                Tools.scratch("store").toString(),
                "meshbasis.warm-up",
                false,
                "meshbasis.workers",
                2,
                "logging.level.root",
                "warn");
        String[] arguments = Stream.concat(Stream.of("server.port=0"), Stream.of(settings))
                .map(setting -> "--" + setting)
                .toArray(String[]::new);
        context = new SpringApplicationBuilder(Meshbasis.class)
                .properties(defaults)
                .run(arguments);
    }

    /** One instance for the tests that need no particular state. It stops with the JVM. */
    public static synchronized Service shared() {
        if (shared == null) {
            shared = new Service();
        }
        return shared;
    }

    public Api api() {
        return new Api(server().getPort());
    }

    public TomcatWebServer server() {
        return (TomcatWebServer) ((WebServerApplicationContext) context).getWebServer();
    }

    public ConfigurableApplicationContext context() {
        return context;
    }

    @Override
    public void close() {
        context.close();
    }
}
