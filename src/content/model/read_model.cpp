#include "content/model/read_model.hpp"

#include "content/archived.hpp"
#include "content/model/reader/assimp_reader.hpp"
#include "content/model/reader/isolation.hpp"
#include "content/model/reader/sculpt_files.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// Many times what sound files take, which is under a second and some tens of megabytes for each 10 MiB.
constexpr unsigned kBaseReadSeconds = 20;
constexpr std::uint64_t kBaseReadMemory = 2048 * kMebibyte;
constexpr std::uint64_t kReadMemoryPerFileByte = 24;

/// An OBJ, PLY or STL file of this size is a sculpt or a scan, for the readers of sculpt_files.hpp.
constexpr std::size_t kLeastDenseFileBytes = 16 * kMebibyte;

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

/// Throws InputError with a cause but no file name.
Model readIsolated(const Path& path, std::size_t size, Reading reading, const std::string& standIn = {}) {
    const IsolationLimits limits{.processorSeconds = kBaseReadSeconds + static_cast<unsigned>(size / kMebibyte),
                                 .memoryBytes = kBaseReadMemory + kReadMemoryPerFileByte * size};
    const IsolatedResult result =
        runIsolated([&] { return archive::pack(readWithAssimp(path, reading, standIn)); }, limits);
    if (result.ending != IsolatedResult::Ending::Returned) {
        throw InputError("{}", causeOfFailure(result, limits));
    }
    return archive::unpack<Model>(result.bytes);
}

Model readBytes(const Path& path, std::string bytes, Reading reading) {
    const std::size_t size = bytes.size();
    const std::string extension = size >= kLeastDenseFileBytes ? extensionOf(path) : "";
    if (extension == ".obj" &&
        bytes.substr(0, 2).find_first_of(std::string_view("\0\xFF", 2)) == std::string::npos) { // Not UTF-16
        const std::string_view text = std::string_view(bytes).substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
        return readDenseObj(
            text, [&](const std::string& standIn) { return readIsolated(path, standIn.size(), reading, standIn); });
    }
    if (extension == ".ply" || extension == ".stl") {
        return extension == ".ply" ? readDensePly(bytes) : readDenseStl(bytes);
    }
    std::string().swap(bytes);
    return readIsolated(path, size, reading);
}

} // namespace

Model readModel(const Path& path, Reading reading) {
    // Reading it here gives the usual messages for a file that is missing, unreadable or too large.
    std::string bytes = readFile(path, kMaxModelFileBytes);
    if (bytes.empty()) {
        throw InputError("{}: the file is empty", path.string());
    }
    try {
        Model model = readBytes(path, std::move(bytes), reading);
        std::ranges::for_each(model.files, noteInputFile);
        return model;
    } catch (const InputError& error) {
        throw InputError("{}: {}", path.string(), error.what());
    }
}

} // namespace froblins::content
