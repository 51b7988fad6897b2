// Gets a ladder of windows or of pairs from the service, from a file, or from those built in.

#ifndef LMP_MESHBASIS_SOURCE_H
#define LMP_MESHBASIS_SOURCE_H

#include "meshbasis_request.h"
#include "pointers.h"

#include <map>
#include <string>
#include <vector>

namespace LAMMPS_NS {

// Rank 0 reads each ladder once and broadcasts it. Any failure stops the run with its cause.
class MeshbasisSource : public meshbasis::Ladders, protected Pointers {
public:
    explicit MeshbasisSource(class LAMMPS *lmp) : Pointers(lmp) { }

    // Without a URL or a path, it is the service that MESHBASIS_URL names, or else the built-in pairs. If the service
    // is optional, those also take its place when it fails.
    void open(const std::string &url_or_path, const std::string &model, bool is_optional);

    // As the input gave it, and so perhaps empty.
    const std::string &argument() const
    {
        return given;
    }

    std::string name() const
    {
        return source.empty() ? "the built-in pairs" : source;
    }

    bool is_file() const;
    bool is_file_of_pairs();

    // Whether it is a file of pairs that are fitted at one cutoff.
    bool fixes_cutoff();

    // The polynomial ladder of degree order - 1.
    std::vector<meshbasis_window> &windows(int order, meshbasis_scheme) override;

    // The cutoff is in the run's units.
    std::vector<meshbasis_pair> &pairs(int order, meshbasis_scheme, double cutoff) override;

private:
    std::string given, source, model, file_text;
    bool optional = false;
    double parsed_cutoff = -1;
    std::map<std::string, std::vector<meshbasis_window>> window_ladders; // by route
    std::map<std::string, std::vector<meshbasis_pair>> pair_ladders;

    std::string text(const std::string &route);
    void keep_file(const std::string &body);
    double file_cutoff();
};

}

#endif
