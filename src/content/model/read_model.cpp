#include "content/model/read_model.hpp"

#include "content/archived.hpp"
#include "content/model/reader/assimp_reader.hpp"
#include "content/model/reader/isolation.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// Many times what sound files take, which is under a second and some tens of megabytes for each 10 MiB.
constexpr unsigned kBaseReadSeconds = 20;
constexpr std::uint64_t kBaseReadMemory = 2048 * kMebibyte;
constexpr std::uint64_t kReadMemoryPerFileByte = 24;

std::string causeOfFailure(const IsolatedResult& result, IsolationLimits limits) {
    switch (result.ending) {
    case IsolatedResult::Ending::Threw:
        return result.bytes;
    case IsolatedResult::Ending::OutOfTime:
        return fmt::format("the model is damaged or too complex: reading it passed the limit of {} s",
                           limits.processorSeconds);
    case IsolatedResult::Ending::OutOfMemory:
        return fmt::format("the model is damaged or too large: reading it passed the limit of {} MiB of memory",
                           limits.memoryBytes / kMebibyte);
    default:
        return "the model is damaged: it crashed Assimp, the library that reads it; export it again";
    }
}

} // namespace

Model readModel(const Path& path) {
    // Reading it here gives the usual messages for a file that is missing, unreadable or too large.
    const std::size_t size = readFile(path, kMaxModelFileBytes).size();
    if (size == 0) {
        throw InputError("{}: the file is empty", path.string());
    }
    const IsolationLimits limits{.processorSeconds = kBaseReadSeconds + static_cast<unsigned>(size / kMebibyte),
                                 .memoryBytes = kBaseReadMemory + kReadMemoryPerFileByte * size};
    const IsolatedResult result = runIsolated([&] { return archive::pack(readWithAssimp(path)); }, limits);
    if (result.ending != IsolatedResult::Ending::Returned) {
        throw InputError("{}: {}", path.string(), causeOfFailure(result, limits));
    }
    auto model = archive::unpack<Model>(result.bytes);
    for (const std::string& file : model.files) {
        noteInputFile(file);
    }
    return model;
}

} // namespace froblins::content
