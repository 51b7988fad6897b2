package org.meshbasis.io;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one of a user's files is for, as far as its beginning tells.
 *
 * @param role coordinates, topology, system (both at once), include, cell, settings, charges or unused
 * @param code the one whose format it has, if that is one code's
 * @param problem why it is unused, and what to do
 */
public record FileKind(
        String name,
        String role,
        @Nullable String code,
        @Nullable String problem) {

    public static FileKind of(Source source) {
        Member member = Member.of(source, null);
        FileFormat format = member.format();
        Member.Aid aid = member.aid();
        if (format != null) {
            return new FileKind(source.name(), role(source, format), format.code(), null);
        }
        if (aid != null) {
            return new FileKind(
                    source.name(), aid == Member.Aid.LAMMPS_CHARGES ? "charges" : "settings", aid.code, null);
        }
        return new FileKind(
                source.name(), "unused", null, requireNonNull(member.problem()).getMessage());
    }

    private static String role(Source source, FileFormat format) {
        if (format.isWholeSystem()) {
            return "system";
        }
        return format == FileFormat.TOP && !source.endsWith(".top")
                ? "include"
                : format.role.name().toLowerCase(Locale.ROOT);
    }
}
