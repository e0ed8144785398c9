#pragma once

#include <nlohmann/json.hpp>

#include <map>

#include "content/bake/cage.hpp"
#include "content/bake/gltf_bytes.hpp"

namespace froblins::content::bake {

/// The parts of a glTF 2.0 file that every cage has. Its nodes, skin and clips go into json().
class GltfBuilder {
public:
    using Json = nlohmann::json;

    enum class Component : std::uint16_t { SignedByte = 5120, Byte = 5121, Short = 5123, Int = 5125, Float = 5126 };
    enum class Target : std::uint16_t { None = 0, Vertices = 34962, Indices = 34963 };

    explicit GltfBuilder(const std::string& generator)
        : json_{{"asset", {{"version", "2.0"}, {"generator", generator}}}} {}

    Json& json() { return json_; }

    /// Returns the accessor's index. Equal data share an accessor.
    template <typename T>
    std::size_t addAccessor(const std::vector<T>& values, const std::string& type, Target target = Target::None,
                            Component component = Component::Float) {
        return addBytes({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)}, values.size(), type,
                        target, component);
    }

    /// Adds a buffer view of whole vertices, and returns its index.
    template <typename Vertex>
    std::size_t addInterleaved(const std::vector<Vertex>& vertices) {
        const std::size_t view = addView(
            {reinterpret_cast<const char*>(vertices.data()), vertices.size() * sizeof(Vertex)}, Target::Vertices);
        json_["bufferViews"][view]["byteStride"] = sizeof(Vertex);
        return view;
    }
    /// An accessor of one member of those vertices. Integers stand for fractions.
    std::size_t addAttribute(std::size_t view, std::size_t offset, std::size_t count, const std::string& type,
                             Component component);
    void bound(std::size_t accessor, const Box& box);

    /// With the bounds that glTF wants of positions and their offsets.
    std::size_t addPositions(const std::vector<vec3>& positions);

    /// Returns a primitive that uses material 0.
    Json addCage(const Cage& cage, bool isSkinned);

    /// The arguments are the maps' files. Returns the material.
    Json& addMaterial(const std::string& name, const std::string& color, const std::string& normals,
                      const std::string& surface);
    Json addTexture(const std::string& file);

    /// `values` is an accessor.
    void addChannel(Json& animation, std::size_t node, const std::string& path, const std::vector<float>& times,
                    std::size_t values);

    GltfBytes finish(const std::string& bufferFile);

private:
    std::size_t addView(std::string_view bytes, Target target);
    std::size_t addBytes(const std::string& bytes, std::size_t count, const std::string& type, Target target,
                         Component component);

    Json json_;
    std::string buffer_;
    std::map<std::string, std::size_t> accessors_;
};

} // namespace froblins::content::bake
