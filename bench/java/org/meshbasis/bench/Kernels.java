package org.meshbasis.bench;

import java.util.concurrent.TimeUnit;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.Solution;
import org.meshbasis.charge.Configuration;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.estimate.Conditions;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.ewald.Pme;
import org.meshbasis.ewald.Reciprocal;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.Optimizer;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** JMH timings on one thread of an exact solve at C = 3 and of one PME evaluation, and LAMMPS's time for the same. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {

    /** The cost of a solve rises with βh, so the upper end is timed too. */
    @State(Scope.Thread)
    public static class Solve {
        @Param({"0.4", "1"})
        public double betaH;

        @Param({"AD", "IK"})
        public Scheme scheme;

        Solution of(Form form) {
            return Solution.solve(BasisSpec.general(new Family(form, scheme), betaH, true), () -> {});
        }
    }

    /** Order 5 and mesh 64 on the 41,472 atoms. */
    @State(Scope.Thread)
    public static class Forces {
        final Configuration water = Samples.bigWater();
        final Pme pme = new Pme(
                water.cell(),
                MeshSize.cubic(64),
                3,
                Optimizer.solve(new Form.Polynomial(5, 4, Continuity.VALUE), Conditions.general(0.35, Scheme.IK)));
    }

    @Benchmark
    public Solution hermite(Solve solve) {
        return solve.of(new Form.Hermite(6));
    }

    @Benchmark
    public Solution polynomial(Solve solve) {
        return solve.of(new Form.Polynomial(6, 6, Continuity.VALUE));
    }

    @Benchmark
    public Reciprocal pme(Forces forces) {
        return forces.pme.compute(forces.water, Scheme.IK);
    }

    public static void main(String[] args) throws RunnerException {
        new Runner(new OptionsBuilder().include(Kernels.class.getName()).build()).run();
        Lammps lammps = new Lammps(Lammps.Version.DROP_IN, Tools.scratch("lammps"), 1);
        String log = lammps.run(lammps.charges(Samples.bigWater(), 2)
                        + "kspace_style pppm 1e-4\nkspace_modify gewald 0.3 mesh 64 64 64 order 5\nrun 50\n")
                .expectSuccess();
        System.out.printf(
                "LAMMPS's k-space time for the same PME: %.1f ms%n",
                1000 * Tools.lastNumber(log, "Kspace +\\| (\\S+)") / 50);
    }
}
