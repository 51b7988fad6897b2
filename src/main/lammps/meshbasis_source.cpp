#include "meshbasis_source.h"

#include <chrono>
#include <memory>
#include <stdexcept>
#include <thread>

#ifndef MESHBASIS_NO_CURL
#include <curl/curl.h>
#endif

namespace {

std::string route(int order, meshbasis_scheme scheme)
{
    return "/tables?order=" + std::to_string(order) + "&scheme=" + (scheme == MESHBASIS_AD ? "ad" : "ik") +
        "&form=polynomial&degree=" + std::to_string(order - 1) + "&continuity=value";
}

#ifdef MESHBASIS_NO_CURL

std::string download(const std::string &)
{
    throw std::runtime_error("this LAMMPS was built without libcurl, so SOURCE must be a table file");
}

#else

constexpr long CONNECT_SECONDS = 10;
constexpr long REQUEST_SECONDS = 40;
constexpr std::chrono::seconds PATIENCE(60);
constexpr size_t LONGEST_QUOTE = 400;

size_t append(char *data, size_t, size_t count, void *target)
{
    std::string &body = *static_cast<std::string *>(target);
    body.append(data, count);
    return body.size() > MESHBASIS_MAX_BYTES ? 0 : count;
}

std::string download(const std::string &url)
{
    const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> curl(curl_easy_init(), curl_easy_cleanup);
    if (!curl)
        throw std::runtime_error("libcurl does not start");
    std::string body;
    curl_easy_setopt(curl.get(), CURLOPT_URL, url.c_str());
    curl_easy_setopt(curl.get(), CURLOPT_WRITEFUNCTION, append);
    curl_easy_setopt(curl.get(), CURLOPT_WRITEDATA, &body);
    curl_easy_setopt(curl.get(), CURLOPT_CONNECTTIMEOUT, CONNECT_SECONDS);
    curl_easy_setopt(curl.get(), CURLOPT_TIMEOUT, REQUEST_SECONDS);
    curl_easy_setopt(curl.get(), CURLOPT_NOSIGNAL, 1L);
    const auto deadline = std::chrono::steady_clock::now() + PATIENCE;
    while (true) {
        body.clear();
        const CURLcode result = curl_easy_perform(curl.get());
        if (result != CURLE_OK)
            throw std::runtime_error("cannot reach the service at " + url + ": " + curl_easy_strerror(result));
        long status = 0;
        curl_easy_getinfo(curl.get(), CURLINFO_RESPONSE_CODE, &status);
        if (status == 200)
            return body;
        const bool busy = status == 202 || status == 429 || status == 503;
        if (!busy || std::chrono::steady_clock::now() > deadline)
            throw std::runtime_error(url + (busy ? " is still not ready after a minute: HTTP " : " answers HTTP ") +
                std::to_string(status) + " " + body.substr(0, LONGEST_QUOTE));
        std::this_thread::sleep_for(std::chrono::seconds(1));
    }
}

#endif

}

std::vector<meshbasis_window> LAMMPS_NS::meshbasis_load_ladder(
    const std::string &source, int order, meshbasis_scheme scheme)
{
    meshbasis_table table;
    meshbasis_status status;
    if (source.rfind("http://", 0) == 0 || source.rfind("https://", 0) == 0) {
        const std::string text = download(source.substr(0, source.find_last_not_of('/') + 1) + route(order, scheme));
        status = meshbasis_parse(&table, text.data(), text.size());
    } else {
        status = meshbasis_read(&table, source.c_str());
    }
    if (status != MESHBASIS_OK)
        throw std::runtime_error(source + ": " + meshbasis_message(status));
    const std::vector<meshbasis_window> ladder(table.windows, table.windows + table.entries);
    meshbasis_free(&table);
    const meshbasis_window &kind = ladder.front();
    if (ladder.size() < 2 || kind.form != MESHBASIS_POLYNOMIAL || kind.order != order || kind.columns != order ||
        kind.scheme != scheme)
        throw std::runtime_error(
            source + " is not the table for this run's order and diff. Download " + route(order, scheme));
    return ladder;
}
