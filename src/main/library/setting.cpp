#include "setting.h"

#include "refusal.h"
#include "sorting.h"

using namespace meshbasis;

namespace {

constexpr double MOST_THREADS = 1024;

// With fewer atoms a thread would spend more time in meetings than it saves.
constexpr int ATOMS_FOR_A_THREAD = 200;

constexpr double LEAST_CHARGE = 1e-50, MOST_CHARGE = 1e50;

// The longest reach that is tried, and the skin, in distances between neighbouring charges.
constexpr double LONGEST_REACH = 5, SKIN = 0.5;

// Charges that fill less of the cell than this are a droplet or a slab, and not a liquid that happens to be uneven.
constexpr double FILLS_THE_CELL = 0.6;

// The lengths are chosen anew when the volume has changed by this factor, and the unit when the squared charges have by
// that one.
constexpr double OTHER_VOLUME = 1.5, OTHER_CHARGES = 1e6;

// Each limit is the larger of a number in all and a number for each atom.
constexpr double MOST_IMAGES[2] = {2e7, 20}, MOST_NEIGHBOURS[2] = {1e9, 1e4};

// Dividing by it changes no digit.
double power_of_two_near(double value)
{
    return std::ldexp(1.0, std::ilogb(value));
}

}

bool Options::set(const std::string &name, double value)
{
    const struct {
        const char *name;
        double &value;
        double least, most;
        bool is_whole;
    } all[] = {{"threads", threads, 1, MOST_THREADS, true}, {"double", is_double, 0, 1, true},
        {"always_measure", always_measures, 0, 1, true}, {"cutoff", cutoff, 0, 1e100, false},
        {"beta", beta, 0, 1e100, false}, {"keep_lists", keeps_lists, 0, 1, true}};
    std::string names;
    for (const auto &option : all) {
        names += std::string(names.empty() ? "" : ", ") + option.name;
        if (name != option.name)
            continue;
        if (!(value >= option.least && value <= option.most) || (option.is_whole && value != std::floor(value)))
            refuse(name, " must be a ", option.is_whole ? "whole " : "", "number from ", option.least, " to ",
                option.most, ", not ", value);
        std::swap(option.value, value);
        return option.value != value;
    }
    refuse("there is no option '", name, "'. There are ", names);
}

Setting::Setting(
    const Options &options, const Table &table, Frame &frame, int count, const double *positions, const double *charges)
    : atoms(count), threads(std::max(1, std::min(static_cast<int>(options.threads), count / ATOMS_FOR_A_THREAD)))
{
    if (options.beta > 0 && !(table.is_for_erfc() && options.cutoff > 0))
        refuse("beta needs a cutoff, and a table of windows for erfc from GET /tables?form=polynomial");
    frame.set_unit(1);
    frame.set_unit(power_of_two_near(std::cbrt(frame.cell().volume / std::max(1, atoms))));
    double largest = 0;
    for (int atom = 0; atom < atoms; atom++) {
        if (!(std::abs(charges[atom]) < MOST_CHARGE))
            refuse("charge ", atom, " is not a finite number, or is beyond ", MOST_CHARGE);
        largest = std::max(largest, std::abs(charges[atom]));
    }
    if (largest == 0) {
        for (int atom = 0; atom < atoms; atom++)
            Sorting::entry_of(frame, positions, atom);
        return;
    }
    if (largest < LEAST_CHARGE)
        refuse("all charges are below ", LEAST_CHARGE, ". Use another unit");
    charge_unit = power_of_two_near(largest);
    energy_unit = options.coulomb * charge_unit * charge_unit / frame.unit();
    force_unit = energy_unit / frame.unit();
    request.accuracy = options.accuracy / force_unit;
    request.unit_force = 1 / force_unit;
    request.beta = options.beta * frame.unit();
    table.narrow(request);
    choose_lengths(options, frame, positions, charges);
}

// Pairs cost by the distance between neighbours, and the mesh by that between charges spread over the whole cell. The
// sum of the two costs is least at a reach in proportion to their geometric mean.
void Setting::choose_lengths(const Options &options, const Frame &frame, const double *positions, const double *charges)
{
    std::vector<Triple> in_cell;
    std::vector<int> sites;
    for (int atom = 0; atom < atoms; atom++) {
        const Image image = Sorting::entry_of(frame, positions, atom).site.image;
        if (charges[atom] != 0) {
            sites.push_back(static_cast<int>(in_cell.size()));
            in_cell.push_back(frame.position(positions + 3L * atom, image));
        }
    }
    volume = frame.cell().volume;
    const double charged = static_cast<double>(sites.size()), spread = std::cbrt(volume / charged);
    const double density =
        Clusters::density(reinterpret_cast<const Vector3 *>(in_cell.data()), sites, LONGEST_REACH * spread);
    const double filled = charged / density / volume;
    request.filled_share = filled < FILLS_THE_CELL ? filled : 1;
    const double apart = spread * std::cbrt(request.filled_share), longest = LONGEST_REACH * std::sqrt(apart * spread);
    request.cutoff = options.cutoff > 0 ? options.cutoff / frame.unit() : longest;
    request.ghost_range = std::max(request.cutoff, longest);
    if (options.cutoff == 0)
        request.pair_work = {{charged, 0, charged, request.filled_share * volume, 0, 0, false}};
    const double neighbours = std::min(4 * M_PI / 3 * std::pow(request.cutoff / apart, 3),
        charged * std::max(1.0, 4 * M_PI / 3 * std::pow(request.cutoff, 3) / volume));
    if (options.cutoff > 0 && neighbours > std::max(MOST_NEIGHBOURS[0] / charged, MOST_NEIGHBOURS[1]))
        refuse("the cutoff ", options.cutoff, " is too long: a charge would have ", neighbours, " neighbours");
    skin = options.keeps_lists != 0 ? SKIN * apart : 0;
}

bool Setting::suits(const Frame &frame) const
{
    return frame.cell().volume < OTHER_VOLUME * volume && volume < OTHER_VOLUME * frame.cell().volume;
}

bool Setting::suits(const System &system) const
{
    return system.squared_charges < OTHER_CHARGES * atoms && system.squared_charges * OTHER_CHARGES > 1;
}

void Setting::check_images(const Frame &frame) const
{
    double images = atoms;
    for (int axis = 0; axis < 3; axis++)
        images *= 1 + 2 * (request.ghost_range + skin) / frame.width(axis);
    if (images > std::max(MOST_IMAGES[0], MOST_IMAGES[1] * atoms))
        refuse("the cell is too thin: ", images, " images of its charges are within reach of them");
}
