package org.meshbasis.tuning;

/** The builds of a code that have to take the advice. */
enum Hardware {
    /** Both those for processors and those for GPUs. */
    ANY,
    CPU
}
