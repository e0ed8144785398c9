#include <cstring>

#include "content/mesh/welder.hpp"
#include "content/model/reader/sculpt_files.hpp"
#include "core/error.hpp"

namespace froblins::content {

// Every triangle has its own three vertices in the file, so they are welded as they come.
Model readDenseStl(std::string_view bytes) {
    constexpr std::size_t kHeaderBytes = 84;
    constexpr std::size_t kTriangleBytes = 50;
    ModelMesh mesh;
    Welder<uvec3> welder;
    const auto addCorner = [&](vec3 position) {
        mesh.indices.push_back(welder.numberOf(glm::floatBitsToUint(position + 0.0F)));
    };

    std::uint32_t count = 0;
    std::memcpy(&count, bytes.data() + std::min(kHeaderBytes - 4, bytes.size()), bytes.size() >= kHeaderBytes ? 4 : 0);
    const bool fitsBinary = bytes.size() >= kHeaderBytes + kTriangleBytes * count;
    // A binary file may start with "solid" too.
    if (WordReader words(bytes); words.word() == "solid" &&
                                 bytes.substr(0, 1024).find('\0') == std::string_view::npos &&
                                 bytes.size() != kHeaderBytes + kTriangleBytes * count) {
        for (std::string_view word = words.word(); !word.empty(); word = words.word()) {
            if (word == "vertex") {
                addCorner(
                    vec3{words.number().value_or(NAN), words.number().value_or(NAN), words.number().value_or(NAN)});
            }
        }
    } else if (fitsBinary) {
        for (std::size_t corner = 0; corner < 3 * std::size_t{count}; ++corner) {
            std::array<float, 3> position{};
            std::memcpy(position.data(),
                        &bytes[kHeaderBytes + corner / 3 * kTriangleBytes + (1 + corner % 3) * sizeof(position)],
                        sizeof(position));
            addCorner({position[0], position[1], position[2]});
        }
    } else {
        throw InputError("the model is cut short: it lacks some of its {} triangles", count);
    }
    if (mesh.indices.size() % 3 != 0) {
        throw InputError("the model is cut short: its last triangle lacks a vertex");
    }
    mesh.positions.resize(welder.keys().size());
    std::ranges::transform(welder.keys(), mesh.positions.begin(),
                           [](uvec3 bits) { return glm::uintBitsToFloat(bits); });
    return modelOfDenseMesh(std::move(mesh), "STL");
}

} // namespace froblins::content
