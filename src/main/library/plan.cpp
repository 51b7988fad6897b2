#include "plan.h"

#include "refusal.h"

using namespace meshbasis;

namespace {

// The units that follow from these stay within a double's range.
constexpr double LEAST_NUMBER = 1e-100, MOST_NUMBER = 1e100;

void check_positive(const char *name, double value)
{
    if (!(value >= LEAST_NUMBER && value <= MOST_NUMBER))
        refuse(name, " must be a number from ", LEAST_NUMBER, " to ", MOST_NUMBER, ", not ", value);
}

std::vector<double> divided(std::vector<double> values, double divisor)
{
    for (double &value : values)
        value /= divisor;
    return values;
}

}

Plan::Plan(const double *cell, double coulomb, double accuracy) : loops(allowed_loops())
{
    check_positive("Coulomb's constant", coulomb);
    check_positive("the accuracy", accuracy);
    common.options.coulomb = coulomb;
    common.options.accuracy = accuracy;
    set_cell(cell);
}

void Plan::set_cell(const double *cell)
{
    if (!cell)
        refuse("the cell is a null pointer");
    if (!common.frame.follow(cell) || !common.setting.suits(common.frame))
        workers.clear();
}

void Plan::set_exclusions(int count, const int *pairs, const double *scales)
{
    common.exclusions = Exclusions(count, pairs, scales, Setting::MOST_ATOMS);
    for (const std::unique_ptr<Worker> &worker : workers)
        worker->forget_pairs();
}

void Plan::set_table(const char *text, size_t length)
{
    common.table = !text && length == 0 ? Table() : Table(text, length);
    workers.clear();
}

void Plan::set(const std::string &name, double value)
{
    if (common.options.set(name, value) && name != "double" && name != "always_measure")
        workers.clear();
}

double Plan::get(const std::string &name) const
{
    const std::pair<const char *, double> all[] = {{"force_error", report.force_error},
        {"energy_error", report.energy_error}, {"virial_error", report.virial_error}, {"error_age", report.error_age},
        {"cutoff", report.cutoff}, {"beta", report.beta}, {"order", report.order}, {"mesh_points", report.mesh_points},
        {"threads", report.threads}, {"double", report.is_double}};
    std::string names;
    for (const auto &figure : all) {
        names += std::string(names.empty() ? "" : ", ") + figure.first;
        if (name == figure.first && !has_summed)
            refuse(name, " is known only after a sum");
        if (name == figure.first)
            return figure.second;
    }
    refuse("there is no figure '", name, "'. There are ", names);
}

void Plan::check(const Task &task) const
{
    if (task.atoms < 0 || task.atoms > Setting::MOST_ATOMS)
        refuse("the count of charges must be from 0 to ", +Setting::MOST_ATOMS, ", not ", task.atoms);
    if (task.atoms > 0 && !(task.positions && task.charges))
        refuse("the positions or the charges are a null pointer");
    if (common.exclusions.atoms() > task.atoms)
        refuse("an exclusion names charge ", common.exclusions.atoms() - 1, ", but there are ", task.atoms,
            " and they count from 0");
}

void Plan::sum(const Task &task)
{
    check(task);
    const bool is_ready = !workers.empty() && task.atoms == common.setting.atoms && !team->is_inherited();
    try {
        if (!is_ready || !run(task)) {
            if (!prepare(task))
                return sum_nothing(task);
            if (!run(task))
                throw std::logic_error("a new setting does not suit its own charges");
        }
        take_report();
    } catch (...) {
        workers.clear();
        throw;
    }
}

// Returns false if there are no charges.
bool Plan::prepare(const Task &task)
{
    workers.clear();
    const Setting &setting = common.setting =
        Setting(common.options, common.table, common.frame, task.atoms, task.positions, task.charges);
    if (setting.charge_unit == 0)
        return false;
    common.sorting.resize(task.atoms);
    if (!team || team->is_inherited() || team->member(0).count() != setting.threads)
        team.reset(new Team(setting.threads));
    for (int rank = 0; rank < setting.threads; rank++)
        workers.emplace_back(new Worker(loops, team->member(rank), common));
    return true;
}

bool Plan::run(const Task &task)
{
    common.setting.check_images(common.frame);
    bool is_done = false;
    team->run([&](int rank) {
        const bool answer = workers[rank]->sum(task);
        if (rank == 0)
            is_done = answer;
    });
    return is_done;
}

void Plan::sum_nothing(const Task &task)
{
    const std::pair<double *, long> outputs[] = {
        {task.forces, 3L * task.atoms}, {task.energy, 1}, {task.virial, 9}, {task.potentials, task.atoms}};
    for (const auto &output : outputs)
        std::fill_n(output.first, output.first ? output.second : 0, 0.0);
    report = {};
    has_summed = true;
}

void Plan::take_report()
{
    const Worker &worker = *workers[0];
    const Setting &setting = common.setting;
    const Choice &choice = worker.choice();
    const Errors errors = worker.errors();
    const double unit = common.frame.unit(), filled = setting.request.filled_share * common.frame.cell().volume;
    report = {errors.force * setting.force_unit, std::abs(errors.energy) * setting.atoms * setting.energy_unit,
        errors.stress * filled * setting.energy_unit, 1.0 * worker.sums_since_measuring(), choice.reach * unit,
        choice.beta / unit, 1.0 * choice.pair.window.order, points(choice.mesh), 1.0 * setting.threads,
        worker.has_used_single() ? 0.0 : 1.0};
    has_summed = true;
    if (worker.sums_since_measuring() > 0)
        return;
    const Smooth smooth = choice.smooth(choice.reach);
    split = {smooth.reach * unit, divided(smooth.energy, unit), divided(smooth.force(), unit * unit * unit)};
    split.force.push_back(0);
}

bool Plan::has_new_split() const
{
    return common.options.beta == 0 && (split.cutoff != split_read.cutoff || split.energy != split_read.energy);
}

const Plan::Split &Plan::read_split()
{
    if (split.energy.empty())
        refuse("the split is known only after a sum with charges");
    return split_read = split;
}
