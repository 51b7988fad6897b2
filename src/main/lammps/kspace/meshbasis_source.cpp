#include "meshbasis_source.h"

#include "comm.h"
#include "error.h"
#include "force.h"
#include "meshbasis_download.h"
#include "meshbasis_general_pairs.h"
#include "meshbasis_host.h"
#include "update.h"

#include <cmath>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <stdexcept>

using namespace LAMMPS_NS;

namespace {

// A model's pairs change little with the cutoff, and the error is measured in any case.
constexpr double CUTOFF_TOLERANCE = 0.01;

std::string table_route(int order, meshbasis_scheme scheme)
{
    return fmt::format("/tables?order={}&scheme={}", order, scheme == MESHBASIS_AD ? "ad" : "ik");
}

std::string read_file(const std::string &path)
{
    std::ifstream file(path, std::ios::binary);
    std::string text;
    char block[1 << 16];
    while (file && text.size() <= MESHBASIS_MAX_BYTES)
        text.append(block, file.read(block, sizeof block).gcount());
    if (!file.eof())
        throw std::runtime_error(path + ": " + meshbasis_message(file ? MESHBASIS_FOREIGN : MESHBASIS_UNREADABLE));
    return text;
}

void broadcast(std::string &text, MPI_Comm world)
{
    int length = static_cast<int>(text.size());
    MPI_Bcast(&length, 1, MPI_INT, 0, world);
    text.resize(length);
    MPI_Bcast(&text[0], length, MPI_CHAR, 0, world);
}

bool is_of_kind(const meshbasis_window &window, int order, meshbasis_scheme scheme)
{
    return window.form == MESHBASIS_POLYNOMIAL && window.order == order && window.scheme == scheme;
}

}

void MeshbasisSource::open(const std::string &url_or_path, const std::string &model_name, bool is_optional)
{
    if (model_name.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_/.") !=
        std::string::npos)
        error->all(FLERR, "pppm/meshbasis: '{}' is not the name of a water model or an id", model_name);
    const char *service = std::getenv("MESHBASIS_URL");
    given = source = url_or_path;
    optional = is_optional;
    // Not every launcher of MPI passes the environment on to all ranks.
    if (given.empty())
        broadcast(source = service ? service : "", world);
    if (given.empty() && is_file())
        error->all(
            FLERR, "pppm/meshbasis: MESHBASIS_URL is '{}', which does not begin with http:// or https://", source);
    if (source.empty() && !model_name.empty())
        error->all(FLERR,
            "pppm/meshbasis: the built-in pairs are for any charges. For a model give SOURCE or set MESHBASIS_URL");
    model = model_name;
    file_text.clear();
    window_ladders.clear();
    pair_ladders.clear();
}

bool MeshbasisSource::is_file() const
{
    return !source.empty() && source.rfind("http://", 0) != 0 && source.rfind("https://", 0) != 0;
}

std::string MeshbasisSource::text(const std::string &route)
{
    if (!file_text.empty())
        return file_text;
    std::string body;
    int failed = 0;
    const auto tell = [&] {
        meshbasis_host::log_now(lmp, "  meshbasis waits for the service to optimise " + route + "\n");
    };
    if (comm->me == 0) {
        try {
            body = is_file() ? read_file(source)
                             : meshbasis_download(source.substr(0, source.find_last_not_of('/') + 1) + route, tell);
        } catch (const std::runtime_error &cause) {
            body = cause.what();
            failed = 1;
        }
    }
    MPI_Bcast(&failed, 1, MPI_INT, 0, world);
    broadcast(body, world);
    if (failed && !optional)
        error->all(FLERR, "pppm/meshbasis: {}", body);
    if (failed) {
        meshbasis_host::warn(lmp, "pppm/meshbasis takes the built-in pairs: " + body);
        source.clear();
    }
    if (is_file())
        keep_file(body);
    return body;
}

// A damaged file of pairs stops the run.
void MeshbasisSource::keep_file(const std::string &body)
{
    meshbasis_pair_table table;
    const meshbasis_status status = meshbasis_parse_pairs(&table, body.data(), body.size());
    meshbasis_free_pairs(&table);
    if (status != MESHBASIS_OK && status != MESHBASIS_FOREIGN)
        error->all(FLERR, "pppm/meshbasis: {}: {}", source, meshbasis_message(status));
    parsed_cutoff = status == MESHBASIS_OK ? table.cutoff : -1;
    file_text = body;
}

// In nm; 0 for general pairs, and -1 for anything but a file of pairs.
double MeshbasisSource::file_cutoff()
{
    if (is_file() && file_text.empty())
        text("");
    return is_file() ? parsed_cutoff : -1;
}

bool MeshbasisSource::is_file_of_pairs()
{
    return file_cutoff() >= 0;
}

bool MeshbasisSource::fixes_cutoff()
{
    return file_cutoff() > 0;
}

std::vector<meshbasis_window> &MeshbasisSource::windows(int order, meshbasis_scheme scheme)
{
    const std::string route =
        table_route(order, scheme) + fmt::format("&form=polynomial&degree={}&continuity=value", order - 1);
    if (source.empty())
        error->all(FLERR,
            "pppm/meshbasis: no windows for erfc are built in. For split gaussian give SOURCE or set MESHBASIS_URL");
    if (window_ladders.count(route))
        return window_ladders[route];
    const std::string body = text(route);
    meshbasis_table table;
    const meshbasis_status status = meshbasis_parse(&table, body.data(), body.size());
    if (status != MESHBASIS_OK)
        error->all(FLERR, "pppm/meshbasis: {}: {}", source, meshbasis_message(status));
    const std::vector<meshbasis_window> ladder(table.windows, table.windows + table.entries);
    meshbasis_free(&table);
    if (ladder.size() < 2 || !is_of_kind(ladder.front(), order, scheme) || ladder.front().columns != order)
        error->all(
            FLERR, "pppm/meshbasis: {} is not the table for this run's order and diff. Download {}", source, route);
    return window_ladders[route] = ladder;
}

std::vector<meshbasis_pair> &MeshbasisSource::pairs(int order, meshbasis_scheme scheme, double cutoff)
{
    const double nanometres = cutoff / (10 * force->angstrom);
    std::string route = table_route(order, scheme) + "&split=optimal";
    const bool fitted = !model.empty() || fixes_cutoff();
    if (fitted && std::strcmp(update->unit_style, "lj") == 0)
        error->all(FLERR, "pppm/meshbasis: a model's lengths mean nothing in units lj");
    if (fitted)
        route += fmt::format("&cutoff={:.4g}&model={}", nanometres, model.empty() ? "NAME" : model);
    if (pair_ladders.count(route))
        return pair_ladders[route];
    const std::string body = source.empty() ? "" : text(route);
    if (source.empty())
        return meshbasis::general_pairs(order, scheme);
    meshbasis_pair_table table;
    const meshbasis_status status = meshbasis_parse_pairs(&table, body.data(), body.size());
    if (status != MESHBASIS_OK)
        error->all(FLERR, "pppm/meshbasis: {}: {}. split optimal needs {}", source, meshbasis_message(status), route);
    const std::vector<meshbasis_pair> ladder(table.pairs, table.pairs + table.entries);
    meshbasis_free_pairs(&table);
    if (ladder.size() < 2 || !is_of_kind(ladder.front().window, order, scheme) ||
        (fitted && std::abs(table.cutoff / nanometres - 1) > CUTOFF_TOLERANCE))
        error->all(FLERR,
            "pppm/meshbasis: {} is not the table for this run's order, diff, model and cutoff. Download {}", source,
            route);
    return pair_ladders[route] = ladder;
}
