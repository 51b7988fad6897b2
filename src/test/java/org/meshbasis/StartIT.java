package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Tools;

/** What an operator sees when the jar starts, or does not. */
class StartIT {
    @TempDir
    Path folder;

    private void assertFails(String cause, String... options) {
        List<String> command = new ArrayList<>(
                List.of(Tools.JAVA, "-jar", Jar.PATH, "--server.port=" + (cause.contains("Port") ? options[0] : "0")));
        Arrays.stream(options).filter(option -> option.startsWith("--")).forEach(command::add);
        Tools.Run run = Tools.run(folder, command.toArray(String[]::new));
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.output().lines().filter(line -> !line.contains(" INFO ")))
                .singleElement(InstanceOfAssertFactories.STRING)
                .contains(cause);
    }

    @Test
    void aFailedStartIsOnePlainLine() {
        try (Jar first = new Jar(folder)) {
            assertThat(first.log()).contains("No API key is set.");
            assertFails("is locked by another process");
            assertFails("Port", Integer.toString(URI.create(first.api().base()).getPort()));
        }
        assertFails("Write it as --meshbasis.api-key=VALUE", "--api-key=k");
        assertFails("meshbasis.max-systems must be 0 or more", "--meshbasis.max-systems=-1");
        Tools.write(folder.resolve("file"), "");
        assertFails("cannot be made or written", "--meshbasis.data-dir=file/store");
        assertFails(
                "The store cannot be opened",
                "--spring.datasource.url=jdbc:postgresql://127.0.0.1:" + Tools.freePort() + "/none");
    }

    @Test
    void anOperatorsOwnFileLeavesTheOtherDefaults() {
        Tools.require("sh");
        Tools.write(folder.resolve("own.yaml"), "meshbasis.api-key: sesame\n");
        try (Jar jar =
                Jar.after("export MESHBASIS_PORT=tcp://10.0.0.1:80", folder, "--spring.config.location=own.yaml")) {
            jar.api().fetch("/bases?betaH=0.4&C=2&form=polynomial");
            jar.api().get("/systems").expect(401);
            jar.api().get("/explorer/main.js").expect(200);
            assertThat(jar.log()).contains("it ignores them: MESHBASIS_PORT");
        }
        Tools.Run mistyped =
                Tools.run(folder, "env", "MESHBASIS_APIKY=k", Tools.JAVA, "-jar", Jar.PATH, "--server.port=0");
        assertThat(mistyped.exit()).isEqualTo(1);
        assertThat(mistyped.output()).contains("Write it as MESHBASIS_APIKEY");
    }
}
