package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Tools;

/** The packaged jar as a command and as a library. */
class CommandLineIT {

    @TempDir
    Path folder;

    @Test
    void aCommandStartsNoSpringAndWritesNoStore() {
        String output = Tools.run(
                        folder,
                        Tools.JAVA,
                        "-Xlog:class+load",
                        "-jar",
                        Jar.PATH,
                        "basis",
                        "--betaH=0.4",
                        "--C=3",
                        "--form=polynomial")
                .expectSuccess();
        assertThat(output)
                .contains("\"coefficients\"", "org.meshbasis.optimize.Optimizer")
                .doesNotContain("org.springframework.boot.SpringApplication");
        assertThat(folder.resolve("data")).doesNotExist();
        assertThat(Tools.run(folder, Tools.JAVA, "-jar", Jar.PATH, "basis").exit())
                .isEqualTo(2);
    }

    @Test
    void theJavaExampleOfTheDocsRuns() {
        Matcher example = Pattern.compile("```java\n([^`]*)```").matcher(Tools.read(Path.of("docs/command-line.md")));
        assertThat(example.find()).isTrue();
        Tools.write(folder.resolve("Example.java"), example.group(1));
        assertThat(Tools.lastNumber(
                        Tools.run(folder, Tools.JAVA, "-cp", Jar.PATH, "Example.java")
                                .expectSuccess(),
                        "sum to (\\S+)"))
                .isCloseTo(1, within(1e-14));
    }
}
