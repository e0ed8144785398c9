#include "content/model/read_model.hpp"

#include <cstring>
#include <type_traits>

#include "content/model/reader/assimp_reader.hpp"
#include "content/model/reader/isolation.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// Many times what sound files take, which is under a second and some tens of megabytes for each 10 MiB.
constexpr unsigned kBaseReadSeconds = 20;
constexpr std::uint64_t kBaseReadMemory = 2048 * kMebibyte;
constexpr std::uint64_t kReadMemoryPerFileByte = 24;

/// Lists the members of whatever cannot be copied as plain bytes, for both ends of the pipe.
template <typename Archive, typename T>
void transferMembers(Archive& archive, T& value) {
    const auto all = [&](auto&... members) { (transfer(archive, members), ...); };
    if constexpr (std::is_same_v<T, ModelNode>) {
        all(value.name, value.parent, value.parentFromNode, value.unscaledBy);
    } else if constexpr (std::is_same_v<T, ModelMesh>) {
        all(value.material, value.skinned, value.positions, value.normals, value.tangents, value.uvs, value.colors,
            value.indices, value.joints, value.influences);
    } else if constexpr (std::is_same_v<T, ModelTexture>) {
        all(value.name, value.bytes);
    } else if constexpr (std::is_same_v<T, ModelTrack>) {
        all(value.node, value.translations, value.rotations, value.scales);
    } else if constexpr (std::is_same_v<T, ModelClip>) {
        all(value.name, value.start, value.end, value.tracks);
    } else {
        all(value.format, value.uprightFromFile, value.metresPerUnit, value.nodes, value.meshes, value.materials,
            value.textures, value.clips, value.repairs, value.files);
    }
}

template <typename Archive, typename T>
void transfer(Archive& archive, T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
        archive.copy(&value, sizeof(T));
    } else if constexpr (requires { value.resize(0); }) {
        std::size_t size = value.size();
        transfer(archive, size);
        value.resize(size);
        if constexpr (std::is_trivially_copyable_v<typename T::value_type>) {
            archive.copy(value.data(), size * sizeof(typename T::value_type));
        } else {
            for (auto& element : value) {
                transfer(archive, element);
            }
        }
    } else {
        transferMembers(archive, value);
    }
}

struct Packer {
    std::string bytes;

    void copy(const void* data, std::size_t size) { bytes.append(static_cast<const char*>(data), size); }
};

struct Unpacker {
    std::string_view bytes;

    void copy(void* data, std::size_t size) { bytes.remove_prefix(bytes.copy(static_cast<char*>(data), size)); }
};

std::string readPacked(const Path& path) {
    Model model = readWithAssimp(path);
    Packer packer;
    transfer(packer, model);
    return std::move(packer.bytes);
}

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
    const IsolatedResult result = runIsolated([&] { return readPacked(path); }, limits);
    if (result.ending != IsolatedResult::Ending::Returned) {
        throw InputError("{}: {}", path.string(), causeOfFailure(result, limits));
    }
    Model model;
    Unpacker unpacker{result.bytes};
    transfer(unpacker, model);
    for (const std::string& file : model.files) {
        noteInputFile(file);
    }
    return model;
}

} // namespace froblins::content
