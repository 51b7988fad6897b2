package org.meshbasis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.meshbasis.cli.Cli;
import org.meshbasis.settings.Arguments;
import org.meshbasis.settings.Preflight;
import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Runs a command, or starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@EnableScheduling
public class Meshbasis {

    public static void main(String[] args) {
        if (Cli.handles(args)) {
            // Not System.out, which would hide a failed write.
            PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
            System.exit(
                    new Cli(out, new PrintWriter(System.err, true, Charset.defaultCharset()), hasTerminal()).run(args));
        }
        serve(args.length > 0 && args[0].equals(Cli.SERVE) ? Arrays.copyOfRange(args, 1, args.length) : args);
    }

    /** From JDK 22 on there may be a console without a terminal, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException beforeJdk22) {
            return true;
        }
    }

    private static void serve(String[] args) {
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
