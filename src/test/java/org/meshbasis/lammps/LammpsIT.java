package org.meshbasis.lammps;

import org.junit.jupiter.api.Nested;
import org.meshbasis.testing.Lammps;

/** Runs every check of the style on both versions. */
class LammpsIT {
    @Nested
    class DropInWindow extends WindowChecks {
        DropInWindow() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInSplit extends SplitChecks {
        DropInSplit() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInKeywords extends KeywordChecks {
        DropInKeywords() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class PluginWindow extends WindowChecks {
        PluginWindow() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginSplit extends SplitChecks {
        PluginSplit() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginKeywords extends KeywordChecks {
        PluginKeywords() {
            super(Lammps.Version.RECENT);
        }
    }
}
