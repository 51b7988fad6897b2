package org.meshbasis.testing;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.meshbasis.Meshbasis;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;

/** Packs the project's classes, without their code, into a jar that japicmp can compare. */
public final class Signatures {
    private Signatures() {}

    /**
     * Returns the jar.
     *
     * @param editor stands between each class and its copy
     */
    public static Path write(Path jar, UnaryOperator<ClassVisitor> editor) throws IOException {
        Path classes = Path.of(URI.create(Meshbasis.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        try (Stream<Path> files = Files.walk(classes.resolve("org/meshbasis"));
                ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Path file : files.filter(Signatures::isOurs).sorted().toList()) {
                ClassWriter copy = new ClassWriter(0);
                new ClassReader(Files.readAllBytes(file))
                        .accept(editor.apply(copy), ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                zip.putNextEntry(new ZipEntry(new ClassReader(copy.toByteArray()).getClassName() + ".class"));
                zip.write(copy.toByteArray());
            }
        }
        return jar;
    }

    /** Spring's generated classes have a doubled _ or $ in their names. */
    private static boolean isOurs(Path file) {
        String name = file.getFileName().toString();
        return name.endsWith(".class") && !name.contains("__") && !name.contains("$$");
    }
}
