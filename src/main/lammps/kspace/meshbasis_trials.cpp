// The part of PPPMMeshbasis that tries settings for tune/meshbasis.

#include "pppm_meshbasis.h"

#include "error.h"
#include "force.h"
#include "meshbasis_gauge.h"
#include "update.h"

using namespace LAMMPS_NS;

namespace {

// Only later versions have these keywords.
template <class Style>
auto later_keywords(const Style &style, int) -> decltype(style.nonblocking_flag + style.selfcopy_flag, std::string())
{
    return std::string(style.nonblocking_flag ? " nonblocking yes" : "") +
        (style.selfcopy_flag == 2     ? ""
                : style.selfcopy_flag ? " collective/self/copy yes"
                                      : " collective/self/copy no");
}

template <class Style> std::string later_keywords(const Style &, long)
{
    return "";
}

}

class PPPMMeshbasis::Trials : public MeshbasisTrials {
public:
    explicit Trials(PPPMMeshbasis &style)
        : style(style), last{style.own_cutoff, style.order, style.differentiation_flag}, last_excess(style.excess)
    {
        style.quiet = true;
    }

    ~Trials() override
    {
        set(last);
        style.excess = last_excess;
        style.quiet = false;
        style.is_new = true;
        // Even a run with pre no then sets itself up, with these settings and true forces.
        style.update->first_update = 0;
    }

    bool may_change_order() const override
    {
        return !style.source.is_file();
    }

    bool may_change_cutoff() const override
    {
        return !style.source.fixes_cutoff();
    }

    MeshbasisSettings present() const override
    {
        return {style.cutoff, style.order, style.differentiation_flag};
    }

    bool apply(const MeshbasisSettings &settings) override
    {
        set(settings);
        style.cutoff = settings.cutoff;
        return style.choose().empty();
    }

    bool measure(double &relative_error) override
    {
        style.update_pair_style();
        const bool reached = !style.measure(gauge) || style.refine(gauge, 1).empty();
        style.setup();
        relative_error = style.errors.force / style.two_charge_force;
        return reached;
    }

    // A new kspace_style line forgets every kspace_modify before it, so the lines repeat those that matter.
    std::string keep(const MeshbasisSettings &settings) override
    {
        last = settings;
        last_excess = 1;
        // The style is now what these lines make it, and no longer the input's pppm.
        style.by_suffix = false;
        const std::string &given = style.source.argument();
        const std::string source = given.empty()              ? ""
            : given.find_first_of(" #$") == std::string::npos ? " " + given
                                                              : " \"" + given + '"';
        std::string modify = fmt::format("order {} diff {}", settings.order, settings.differentiation ? "ad" : "ik");
        if (style.accuracy_absolute >= 0)
            modify += fmt::format(" force {}", style.accuracy_absolute);
        if (style.slabflag)
            modify += fmt::format(" slab {}", style.slab_volfactor);
        if (!style.overlap_allowed)
            modify += fmt::format(" overlap no minorder {}", style.minorder);
        modify += std::string(style.collective_flag ? " collective yes" : "") + later_keywords(style, 0) +
            (style.fftbench ? " fftbench yes" : "") + (style.compute_flag ? "" : " compute no");
        return fmt::format("kspace_style {} {}{} split optimal{} cutoff {}{}\nkspace_modify {}\n",
            style.force->kspace_style, style.accuracy_relative, source,
            style.model.empty() ? "" : " model " + style.model, settings.cutoff,
            style.allows_single() ? "" : " precision double", modify);
    }

private:
    PPPMMeshbasis &style;
    MeshbasisSettings last;
    double last_excess;
    std::unique_ptr<MeshbasisGauge> gauge;

    void set(const MeshbasisSettings &settings)
    {
        style.own_cutoff = settings.cutoff;
        style.order = settings.order;
        style.differentiation_flag = settings.differentiation;
        style.excess = 1;
    }
};

std::unique_ptr<MeshbasisTrials> PPPMMeshbasis::begin_trials()
{
    if (split != "optimal" && !source.is_file_of_pairs())
        error->all(FLERR, "tune/meshbasis needs kspace_style pppm/meshbasis with split optimal before it");
    if (gridflag)
        error->all(FLERR, "tune/meshbasis chooses the mesh itself. Remove kspace_modify mesh");
    return std::unique_ptr<MeshbasisTrials>(new Trials(*this));
}
