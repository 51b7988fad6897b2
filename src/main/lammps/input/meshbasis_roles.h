// The interfaces through which the k-space style, its fix, the tuner and the pair styles use one another.

#ifndef LMP_MESHBASIS_ROLES_H
#define LMP_MESHBASIS_ROLES_H

#include <memory>
#include <string>

namespace LAMMPS_NS {

// What a k-space style adds to the log's verdict.
struct MeshbasisAccount {
    bool is_ours;
    std::string mesh;   // as in "optimal split on a 15x24x20 mesh"
    std::string remark; // its measured error, or why it is pppm's, and then perhaps a sentence on what to change
};

// The moments of a run for which a k-space style has no call of its own. Fix MESHBASIS passes them on.
class MeshbasisRunHooks {
public:
    // The pair style, the computes and all other fixes have had their init, and the neighbour lists have not.
    virtual void after_init() = 0;

    // Once for each step and each setup, when positions and charges are final.
    virtual void before_forces() = 0;

    // A part of the pair style has changed between its vector loop and its stock loop.
    virtual void follow_pair_loops() = 0;

    virtual void after_run() = 0;

    virtual MeshbasisAccount account() const = 0;

protected:
    ~MeshbasisRunHooks() = default;
};

// A pair style asks this of a k-space style that has the keyword precision.
class MeshbasisPrecision {
public:
    virtual bool allows_single() const = 0;

protected:
    ~MeshbasisPrecision() = default;
};

// A soft core bends erfc and not the mesh's half, so its energy depends on the G vector.
class MeshbasisSoftSplit {
public:
    // The one that soft cores are to have, after the k-space style's init.
    virtual double beta_of_soft_cores() const = 0;

protected:
    ~MeshbasisSoftSplit() = default;
};

struct MeshbasisSettings {
    double cutoff;
    int order, differentiation;
};

// While this lasts the style logs nothing. At its end the style has its old settings back, unless others were kept.
class MeshbasisTrials {
public:
    virtual ~MeshbasisTrials() = default;

    // A table file holds one order and diff, and may hold one cutoff.
    virtual bool may_change_order() const = 0;
    virtual bool may_change_cutoff() const = 0;

    // After an init.
    virtual MeshbasisSettings present() const = 0;

    // These two are false if the accuracy is out of reach. Between them a new cutoff needs an init and new lists.
    virtual bool apply(const MeshbasisSettings &) = 0;
    virtual bool measure(double &relative_error) = 0;

    // Makes the mesh's next evaluation count as a step of dynamics, for timing it.
    virtual void pretend_dynamics() = 0;

    // Returns the lines of input that give these settings.
    virtual std::string keep(const MeshbasisSettings &) = 0;
};

class MeshbasisTunable {
public:
    // Stops with the cause if there is nothing to tune.
    virtual std::unique_ptr<MeshbasisTrials> begin_trials() = 0;

protected:
    ~MeshbasisTunable() = default;
};

}

#endif
