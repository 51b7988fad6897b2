#include "meshbasis_download.h"

#include "meshbasis.h"

#include <chrono>
#include <memory>
#include <stdexcept>
#include <thread>

#ifdef __has_include
#if !__has_include(<curl/curl.h>) && !defined(MESHBASIS_NO_CURL)
#define MESHBASIS_NO_CURL
#endif
#endif

#ifdef MESHBASIS_NO_CURL

std::string LAMMPS_NS::meshbasis_download(const std::string &, const std::function<void()> &)
{
    throw std::runtime_error("these styles were built without libcurl's header, so SOURCE must be a table file");
}

#else

#include <curl/curl.h>
#include <dlfcn.h>

namespace {

// libcurl is opened only for a download, so that a node without it can run all else. It is never closed.
template <class Function> Function *from_curl(const char *name)
{
    for (const char *file : {"libcurl.so.4", "libcurl-gnutls.so.4", "libcurl.4.dylib"})
        if (void *library = dlopen(file, RTLD_NOW))
            if (void *function = dlsym(library, name))
                return reinterpret_cast<Function *>(function);
    throw std::runtime_error("this machine has no libcurl, so SOURCE must be a table file");
}

#define FROM_CURL(name) from_curl<decltype(name)>(#name)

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
    const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> curl(
        FROM_CURL(curl_easy_init)(), FROM_CURL(curl_easy_cleanup));
    if (!curl)
        throw std::runtime_error("libcurl does not start");
    const auto set = FROM_CURL(curl_easy_setopt);
    std::string body;
    set(curl.get(), CURLOPT_URL, url.c_str());
    set(curl.get(), CURLOPT_WRITEFUNCTION, append);
    set(curl.get(), CURLOPT_WRITEDATA, &body);
    set(curl.get(), CURLOPT_CONNECTTIMEOUT, CONNECT_SECONDS);
    set(curl.get(), CURLOPT_TIMEOUT, REQUEST_SECONDS);
    set(curl.get(), CURLOPT_NOSIGNAL, 1L);
    Wait wait = {on_wait, std::chrono::steady_clock::now(), false};
    set(curl.get(), CURLOPT_XFERINFOFUNCTION, on_progress);
    set(curl.get(), CURLOPT_XFERINFODATA, &wait);
    set(curl.get(), CURLOPT_NOPROGRESS, 0L);
    const auto deadline = wait.start + PATIENCE;
    while (true) {
        body.clear();
        const CURLcode result = FROM_CURL(curl_easy_perform)(curl.get());
        if (result != CURLE_OK)
            throw std::runtime_error(
                "cannot reach the service at " + url + ": " + FROM_CURL(curl_easy_strerror)(result));
        long status = 0;
        FROM_CURL(curl_easy_getinfo)(curl.get(), CURLINFO_RESPONSE_CODE, &status);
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
