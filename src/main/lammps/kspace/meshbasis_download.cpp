#include "meshbasis_download.h"

#include "meshbasis.h"

#include <chrono>
#include <memory>
#include <stdexcept>
#include <thread>

#ifdef MESHBASIS_NO_CURL

std::string LAMMPS_NS::meshbasis_download(const std::string &, const std::function<void()> &)
{
    throw std::runtime_error("this LAMMPS was built without libcurl, so SOURCE must be a table file");
}

#else

#include <curl/curl.h>

namespace {

constexpr long CONNECT_SECONDS = 10;
constexpr long REQUEST_SECONDS = 40;
constexpr std::chrono::seconds PATIENCE(60), QUIET_WAIT(1);
constexpr size_t LONGEST_QUOTE = 400;

size_t append(char *data, size_t, size_t count, void *target)
{
    std::string &body = *static_cast<std::string *>(target);
    body.append(data, count);
    return body.size() > MESHBASIS_MAX_BYTES ? 0 : count;
}

struct Wait {
    const std::function<void()> &tell;
    std::chrono::steady_clock::time_point start;
    bool told;
};

// libcurl calls this about once a second while nothing arrives.
int on_progress(void *state, curl_off_t, curl_off_t, curl_off_t, curl_off_t)
{
    Wait &wait = *static_cast<Wait *>(state);
    if (!wait.told && std::chrono::steady_clock::now() - wait.start >= QUIET_WAIT) {
        wait.told = true;
        wait.tell();
    }
    return 0;
}

}

std::string LAMMPS_NS::meshbasis_download(const std::string &url, const std::function<void()> &on_wait)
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
    Wait wait = {on_wait, std::chrono::steady_clock::now(), false};
    curl_easy_setopt(curl.get(), CURLOPT_XFERINFOFUNCTION, on_progress);
    curl_easy_setopt(curl.get(), CURLOPT_XFERINFODATA, &wait);
    curl_easy_setopt(curl.get(), CURLOPT_NOPROGRESS, 0L);
    const auto deadline = wait.start + PATIENCE;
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
