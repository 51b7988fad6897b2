package org.meshbasis.settings;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/** Checks the settings before anything is started, and says how open the service is. */
public final class Preflight {
    /** Spring takes a bare number as milliseconds or bytes. Below these that cannot be what was meant. */
    private static final long LEAST_BARE_MILLISECONDS = 60_000;

    private static final long LEAST_BARE_BYTES = 100_000;

    private Preflight() {}

    /** Throws with the cause. */
    public static void check(Environment environment, List<String> warnings) {
        // The build starts the application too, to work out its beans, and must not mind a service that is running.
        if (Boolean.getBoolean(AbstractAotProcessor.AOT_PROCESSING)) {
            return;
        }
        List<String> unknown =
                environment instanceof ConfigurableEnvironment sources ? StrayNames.check(sources) : List.of();
        Binder binder = Binder.get(environment);
        requireUnit(binder, "meshbasis.job-retention", LEAST_BARE_MILLISECONDS, "7d or 12h");
        requireUnit(binder, "meshbasis.disk-reserve", LEAST_BARE_BYTES, "64MB");
        Settings settings = binder.bindOrCreate("meshbasis", Settings.class);
        InetAddress address =
                binder.bind("server.address", InetAddress.class).orElseGet(() -> new InetSocketAddress(0).getAddress());
        requireFree(address, binder.bind("server.port", Integer.class).orElse(0));
        Logger log = LoggerFactory.getLogger(Preflight.class);
        warnings.forEach(log::warn);
        if (!unknown.isEmpty()) {
            log.warn("These are not settings of the service, and it ignores them: {}.", String.join(", ", unknown));
        }
        if (!settings.apiKey().isBlank()) {
            log.info("An API key is set.");
        } else if (address.isLoopbackAddress()) {
            log.info("No API key is set.");
        } else {
            log.warn(
                    "No API key is set, and the service listens on {}, beyond loopback: whoever reaches it can read and delete systems. Set meshbasis.api-key.",
                    address.getHostAddress());
        }
    }

    private static void requireUnit(Binder binder, String name, long leastBare, String example) {
        String value = binder.bind(name, String.class).orElse("").strip();
        if (value.matches("\\+?\\d{1,9}") && Long.parseLong(value) > 0 && Long.parseLong(value) < leastBare) {
            throw new IllegalArgumentException(name + "=" + value + " needs a unit, such as " + example + ".");
        }
    }

    private static void requireFree(InetAddress address, int port) {
        if (port > 0xFFFF) {
            throw new IllegalArgumentException("server.port must be at most 65535.");
        }
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address, Math.max(0, port)));
        } catch (IOException taken) {
            throw new IllegalArgumentException("Port " + port + " of " + address.getHostAddress() + " cannot be used: "
                    + taken.getMessage() + ". Choose another with --server.port= or --server.address=.");
        }
    }

    /** Why a start failed, in one line. */
    public static String explain(Throwable failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        String line = Objects.toString(root.getMessage(), root.toString());
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnboundConfigurationPropertiesException unknown) {
                line = "There is no setting "
                        + unknown.getUnboundProperties().iterator().next().getName() + ".";
            } else if (cause instanceof BindException bad && !line.startsWith("meshbasis.")) {
                line = "The setting " + bad.getName() + " has a value that cannot be used: " + line;
            } else if (cause instanceof SQLException database) {
                line = "The store cannot be opened: " + database.getMessage();
                break;
            }
        }
        return line.lines().findFirst().orElse("");
    }
}
