package org.meshbasis.lammps;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.meshbasis.testing.Lammps;

/** Runs every check of the styles on both versions, side by side. */
class LammpsIT {
    @Nested
    @Execution(ExecutionMode.CONCURRENT)
    class DropIn extends Checks {
        DropIn() {
            super(Lammps.Version.DROP_IN);
        }
    }

    @Nested
    @Execution(ExecutionMode.CONCURRENT)
    class Plugin extends Checks {
        Plugin() {
            super(Lammps.Version.RECENT);
        }
    }

    abstract static class Checks {
        private final Lammps.Version version;

        Checks(Lammps.Version version) {
            this.version = version;
        }

        @Nested
        class Window extends WindowChecks {
            Window() {
                super(version);
            }
        }

        @Nested
        class Split extends SplitChecks {
            Split() {
                super(version);
            }
        }

        @Nested
        class Keywords extends KeywordChecks {
            Keywords() {
                super(version);
            }
        }

        @Nested
        class Crystals extends CrystalChecks {
            Crystals() {
                super(version);
            }
        }

        @Nested
        class Changes extends ChangeChecks {
            Changes() {
                super(version);
            }
        }

        @Nested
        class Analyses extends AnalysisChecks {
            Analyses() {
                super(version);
            }
        }

        @Nested
        class PairLoop extends PairLoopChecks {
            PairLoop() {
                super(version);
            }
        }

        @Nested
        class Suffix extends SuffixChecks {
            Suffix() {
                super(version);
            }
        }

        @Nested
        class Examples extends ExampleChecks {
            Examples() {
                super(version);
            }
        }

        @Nested
        class Faults extends FaultChecks {
            Faults() {
                super(version);
            }
        }

        @Nested
        class Verdicts extends VerdictChecks {
            Verdicts() {
                super(version);
            }
        }

        @Nested
        class Choices extends ChoiceChecks {
            Choices() {
                super(version);
            }
        }

        @Nested
        class StandIns extends StandInChecks {
            StandIns() {
                super(version);
            }
        }

        @Nested
        class Hybrids extends HybridChecks {
            Hybrids() {
                super(version);
            }
        }
    }
}
