package org.meshbasis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.meshbasis.cli.Cli;
import org.meshbasis.request.JsonText;
import org.meshbasis.web.Link;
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
            loadJsonMeanwhile();
            // Not System.out, which would hide a failed write.
            PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
            System.exit(
                    new Cli(out, new PrintWriter(System.err, true, Charset.defaultCharset()), hasTerminal()).run(args));
        }
        Server.serve(args.length > 0 && args[0].equals(Cli.SERVE) ? Arrays.copyOfRange(args, 1, args.length) : args);
    }

    /** Jackson's classes take a fifth of a short command, and another core can load them while this one solves. */
    private static void loadJsonMeanwhile() {
        Thread loader = new Thread(() -> JsonText.of(new Link("", Map.of("any", List.of(0.5)))));
        loader.setDaemon(true);
        loader.start();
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
}
