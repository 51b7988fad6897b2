package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Releases;
import org.meshbasis.testing.Signatures;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/** Fails when a public type or member of a release has gone or changed, by japicmp's rules for binaries and source. */
class PublicApiTest {
    private static final Path FIRST = Releases.FOLDER.resolve("1.0.0-full/api.jar");

    @TempDir
    Path folder;

    static List<Path> signatures() {
        return Releases.holding("api.jar").stream()
                .map(release -> release.resolve("api.jar"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("signatures")
    void everyReleasedMemberIsStillThere(Path released) throws IOException {
        assertThat(breaks(released, UnaryOperator.identity())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"removed", "hidden", "retyped"})
    void aDamagedMemberIsNoticed(String damage) throws IOException {
        UnaryOperator<ClassVisitor> editor = copy -> new ClassVisitor(Opcodes.ASM9, copy) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String type, String generic, String[] thrown) {
                if (!name.equals("rmsSpacing")) {
                    return super.visitMethod(access, name, type, generic, thrown);
                }
                return switch (damage) {
                    case "hidden" -> super.visitMethod(access & ~Opcodes.ACC_PUBLIC, name, type, generic, thrown);
                    case "retyped" -> super.visitMethod(access, name, type.replace(")D", ")F"), generic, thrown);
                    default -> null;
                };
            }
        };
        assertThat(breaks(FIRST, editor)).anyMatch(found -> found.contains("MeshSize") && found.contains("rmsSpacing"));
    }

    private List<String> breaks(Path released, UnaryOperator<ClassVisitor> editor) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        // Spring Boot 4 has moved these two. Only classes that were never public implement them.
        options.getIgnoreMissingClasses()
                .setIgnoreMissingClassRegularExpression(
                        List.of(Pattern.compile(".*\\.(JdbcConnectionDetails|EnvironmentPostProcessor)")));
        Path current = Signatures.write(folder.resolve("api.jar"), editor);
        return new JarArchiveComparator(options)
                        .compare(
                                new JApiCmpArchive(released.toFile(), "released"),
                                new JApiCmpArchive(current.toFile(), "current"))
                        .stream()
                        .filter(PublicApiTest::wasVisible)
                        .flatMap(type ->
                                brokenParts(type).stream().map(part -> type.getFullyQualifiedName() + " " + part))
                        .toList();
    }

    /** Not the type's own verdict, which counts package-private constructors too. */
    private static List<String> brokenParts(JApiClass type) {
        Stream<?> ofType = type.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible());
        Stream<?> ofParts = Stream.<List<? extends JApiCompatibility>>of(
                        List.of(type.getSuperclass()),
                        type.getInterfaces(),
                        type.getConstructors(),
                        type.getMethods(),
                        type.getFields())
                .flatMap(List::stream)
                .filter(part -> !(part instanceof JApiHasAccessModifier member) || wasVisible(member))
                .filter(PublicApiTest::isBroken);
        return Stream.concat(ofType, ofParts).map(Object::toString).toList();
    }

    /** True of a new element too: a new abstract method breaks those who implement its type. */
    private static boolean wasVisible(JApiHasAccessModifier element) {
        return element.getAccessModifier()
                .getOldModifier()
                .map(access -> access.getLevel() >= AccessModifier.PROTECTED.getLevel())
                .orElse(true);
    }

    private static boolean isBroken(JApiCompatibility element) {
        return !element.isBinaryCompatible() || !element.isSourceCompatible();
    }
}
