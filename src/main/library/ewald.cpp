// The C interface. It turns each exception into a code and a message.

#include "meshbasis/ewald.h"

#include "plan.h"
#include "refusal.h"

#include <cfenv>
#include <cstdio>
#include <system_error>

using namespace meshbasis;

struct meshbasis_ewald {
    std::unique_ptr<Plan> plan; // It is null if it could not be made.
    char message[512] = "";
};

namespace {

// The loops divide by zero in lanes that they then mask, and a caller may trap that, or round in another way. The
// plan's own threads start within a call, and so inherit this environment.
class DefaultArithmetic {
public:
    DefaultArithmetic()
    {
        std::fegetenv(&callers);
        std::fesetenv(FE_DFL_ENV);
    }

    ~DefaultArithmetic()
    {
        std::fesetenv(&callers);
    }

private:
    std::fenv_t callers;
};

int fail(meshbasis_ewald &handle, int code, const char *before, const char *message = "")
{
    std::snprintf(handle.message, sizeof handle.message, "%s%s", before, message);
    return code;
}

template <class Work> int guarded(meshbasis_ewald &handle, Work work)
{
    const DefaultArithmetic arithmetic;
    handle.message[0] = '\0';
    try {
        work();
        return MESHBASIS_EWALD_OK;
    } catch (const Refusal &cause) {
        return fail(handle, cause.code, cause.what());
    } catch (const std::domain_error &cause) {
        return fail(handle, MESHBASIS_EWALD_BAD_INPUT, cause.what());
    } catch (const std::bad_alloc &) {
        return fail(handle, MESHBASIS_EWALD_NO_RESOURCES, "there is not enough memory");
    } catch (const std::system_error &cause) {
        return fail(handle, MESHBASIS_EWALD_NO_RESOURCES, "a thread cannot start: ", cause.what());
    } catch (const std::exception &cause) {
        return fail(handle, MESHBASIS_EWALD_FAULT, "a fault of Meshbasis: ", cause.what());
    }
}

// A plan that could not be made keeps the message that says why.
template <class Work> int on_plan(meshbasis_ewald *handle, Work work)
{
    return handle && handle->plan ? guarded(*handle, [&] { work(*handle->plan); }) : MESHBASIS_EWALD_BAD_INPUT;
}

template <class Value> Value *required(Value *pointer, const char *name)
{
    if (!pointer)
        refuse(name, " is a null pointer");
    return pointer;
}

}

int meshbasis_ewald_create(meshbasis_ewald **plan, const double cell[9], double coulomb, double accuracy)
{
    if (!plan)
        return MESHBASIS_EWALD_BAD_INPUT;
    meshbasis_ewald *handle = *plan = new (std::nothrow) meshbasis_ewald;
    if (!handle)
        return MESHBASIS_EWALD_NO_RESOURCES;
    return guarded(*handle, [&] { handle->plan.reset(new Plan(cell, coulomb, accuracy)); });
}

void meshbasis_ewald_destroy(meshbasis_ewald *plan)
{
    delete plan;
}

const char *meshbasis_ewald_message(const meshbasis_ewald *plan)
{
    return plan ? plan->message : "the plan is a null pointer";
}

int meshbasis_ewald_set_cell(meshbasis_ewald *plan, const double cell[9])
{
    return on_plan(plan, [&](Plan &it) { it.set_cell(cell); });
}

int meshbasis_ewald_set_exclusions(meshbasis_ewald *plan, int count, const int *pairs, const double *scales)
{
    return on_plan(plan, [&](Plan &it) { it.set_exclusions(count, pairs, scales); });
}

int meshbasis_ewald_set_table(meshbasis_ewald *plan, const char *text, size_t length)
{
    return on_plan(plan, [&](Plan &it) { it.set_table(text, length); });
}

int meshbasis_ewald_set(meshbasis_ewald *plan, const char *name, double value)
{
    return on_plan(plan, [&](Plan &it) { it.set(required(name, "the name"), value); });
}

int meshbasis_ewald_get(meshbasis_ewald *plan, const char *name, double *value)
{
    return on_plan(plan, [&](Plan &it) { *required(value, "the value") = it.get(required(name, "the name")); });
}

int meshbasis_ewald_sum(meshbasis_ewald *plan, int count, const double *positions, const double *charges,
    double *forces, double *energy, double virial[9], double *potentials)
{
    return on_plan(plan, [&](Plan &it) {
        it.sum({true, count, positions, charges, forces, energy, virial, potentials});
    });
}

int meshbasis_ewald_mesh_sum(meshbasis_ewald *plan, int count, const double *positions, const double *charges,
    double *forces, double *energy, double virial[9], double *potentials)
{
    return on_plan(plan, [&](Plan &it) {
        it.sum({false, count, positions, charges, forces, energy, virial, potentials});
        if (it.has_new_split())
            refuse_as(MESHBASIS_EWALD_NEW_SPLIT, "the results are for a new split. Read it with meshbasis_ewald_split");
    });
}

int meshbasis_ewald_split(meshbasis_ewald *plan, double *cutoff, int *terms, double energy[MESHBASIS_EWALD_MOST_TERMS],
    double force[MESHBASIS_EWALD_MOST_TERMS])
{
    return on_plan(plan, [&](Plan &it) {
        if (!(cutoff && terms && energy && force))
            refuse("an output is a null pointer");
        const Plan::Split &split = it.read_split();
        *cutoff = split.cutoff;
        *terms = static_cast<int>(split.energy.size());
        std::copy(split.energy.begin(), split.energy.end(), energy);
        std::copy(split.force.begin(), split.force.end(), force);
    });
}
