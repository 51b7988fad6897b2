package org.meshbasis.lammps;

import org.junit.jupiter.api.Nested;
import org.meshbasis.testing.Lammps;

/** Runs every check of the styles on both versions. */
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
    class DropInCrystals extends CrystalChecks {
        DropInCrystals() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInChanges extends ChangeChecks {
        DropInChanges() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInAnalyses extends AnalysisChecks {
        DropInAnalyses() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInPairLoop extends PairLoopChecks {
        DropInPairLoop() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInSuffix extends SuffixChecks {
        DropInSuffix() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInExamples extends ExampleChecks {
        DropInExamples() {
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

    @Nested
    class PluginCrystals extends CrystalChecks {
        PluginCrystals() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginChanges extends ChangeChecks {
        PluginChanges() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginAnalyses extends AnalysisChecks {
        PluginAnalyses() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginPairLoop extends PairLoopChecks {
        PluginPairLoop() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginSuffix extends SuffixChecks {
        PluginSuffix() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginExamples extends ExampleChecks {
        PluginExamples() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class DropInFaults extends FaultChecks {
        DropInFaults() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class DropInVerdicts extends VerdictChecks {
        DropInVerdicts() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class PluginFaults extends FaultChecks {
        PluginFaults() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class PluginVerdicts extends VerdictChecks {
        PluginVerdicts() {
            super(Lammps.Version.RECENT);
        }
    }

    @Nested
    class DropInChoices extends ChoiceChecks {
        DropInChoices() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    class PluginChoices extends ChoiceChecks {
        PluginChoices() {
            super(Lammps.Version.RECENT);
        }
    }
}
