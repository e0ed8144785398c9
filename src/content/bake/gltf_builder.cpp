#include "content/bake/gltf_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace froblins::content::bake {
namespace {

static_assert(std::endian::native == std::endian::little, "glTF buffers are little-endian");

std::string uriOf(std::string_view file) {
    constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~";
    std::string uri;
    for (const char letter : file) {
        uri += kPlain.find(letter) != std::string_view::npos
                   ? std::string(1, letter)
                   : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
    return uri;
}

} // namespace

std::size_t GltfBuilder::addBytes(const std::string& bytes, std::size_t count, const std::string& type, Target target,
                                  Component component) {
    const std::string key =
        fmt::format("{} {} {} ", type, static_cast<int>(target), static_cast<int>(component)) + bytes;
    const auto [entry, isNew] = accessors_.try_emplace(key, json_["accessors"].size());
    if (isNew) {
        json_["accessors"].push_back(
            {{"bufferView", addView(bytes, target)}, {"componentType", component}, {"count", count}, {"type", type}});
    }
    return entry->second;
}

std::size_t GltfBuilder::addView(std::string_view bytes, Target target) {
    Json view{{"buffer", 0}, {"byteOffset", buffer_.size()}, {"byteLength", bytes.size()}};
    if (target != Target::None) {
        view["target"] = target;
    }
    json_["bufferViews"].push_back(view);
    buffer_ += bytes;
    buffer_.resize(4 * divideRoundingUp<std::size_t>(buffer_.size(), 4));
    return json_["bufferViews"].size() - 1;
}

std::size_t GltfBuilder::addAttribute(std::size_t view, std::size_t offset, std::size_t count, const std::string& type,
                                      Component component) {
    json_["accessors"].push_back({{"bufferView", view},
                                  {"byteOffset", offset},
                                  {"componentType", component},
                                  {"normalized", component != Component::Float},
                                  {"count", count},
                                  {"type", type}});
    return json_["accessors"].size() - 1;
}

void GltfBuilder::bound(std::size_t accessor, const Box& box) {
    json_["accessors"][accessor].update(
        {{"min", {box.min.x, box.min.y, box.min.z}}, {"max", {box.max.x, box.max.y, box.max.z}}});
}

std::size_t GltfBuilder::addPositions(const std::vector<vec3>& positions) {
    Box box;
    std::ranges::for_each(positions, [&](vec3 position) { box.include(position); });
    const std::size_t accessor = addAccessor(positions, "VEC3", Target::Vertices);
    bound(accessor, box);
    return accessor;
}

GltfBuilder::Json GltfBuilder::addCage(const Cage& cage, bool isSkinned) {
    const auto collect = [&](auto get) {
        std::vector<std::decay_t<std::invoke_result_t<decltype(get), const CageVertex&>>> values(cage.vertices.size());
        std::ranges::transform(cage.vertices, values.begin(), get);
        return values;
    };
    const auto attribute = [&](auto get, const char* type, Component component = Component::Float) {
        return addAccessor(collect(get), type, Target::Vertices, component);
    };
    Json primitive{{"material", 0}};
    Json& attributes = primitive["attributes"];
    attributes["POSITION"] = addPositions(collect(&CageVertex::position));
    attributes["NORMAL"] = attribute(&CageVertex::normal, "VEC3");
    attributes["TANGENT"] = attribute([](const CageVertex& v) { return vec4(v.tangent, 1); }, "VEC4");
    attributes["TEXCOORD_0"] = attribute(&CageVertex::uv, "VEC2");
    if (isSkinned) {
        attributes["JOINTS_0"] =
            attribute([](const CageVertex& v) { return v.influences.bones; }, "VEC4", Component::Byte);
        attributes["WEIGHTS_0"] = attribute([](const CageVertex& v) { return v.influences.weights; }, "VEC4");
    }
    std::vector<std::uint32_t> indices;
    for (const Triangle& triangle : cage.triangles) {
        indices.insert(indices.end(), triangle.begin(), triangle.end());
    }
    primitive["indices"] = cage.vertices.size() < 0xFFFF
                               ? addAccessor(std::vector<std::uint16_t>(indices.begin(), indices.end()), "SCALAR",
                                             Target::Indices, Component::Short)
                               : addAccessor(indices, "SCALAR", Target::Indices, Component::Int);
    return primitive;
}

GltfBuilder::Json GltfBuilder::addTexture(const std::string& file) {
    const std::size_t index = json_["images"].size();
    json_["images"].push_back({{"uri", uriOf(file)}});
    json_["textures"].push_back({{"source", index}});
    return {{"index", index}};
}

GltfBuilder::Json& GltfBuilder::addMaterial(const std::string& name, const std::string& color,
                                            const std::string& normals, const std::string& surface) {
    Json material{{"name", name}};
    material["pbrMetallicRoughness"]["baseColorTexture"] = addTexture(color);
    material["normalTexture"] = addTexture(normals);
    material["occlusionTexture"] = addTexture(surface);
    material["pbrMetallicRoughness"]["metallicRoughnessTexture"] = material["occlusionTexture"];
    return json_["materials"].emplace_back(material);
}

void GltfBuilder::addChannel(Json& animation, std::size_t node, const std::string& path,
                             const std::vector<float>& times, std::size_t values) {
    const std::size_t input = addAccessor(times, "SCALAR");
    json_["accessors"][input].update({{"min", Json::array({times.front()})}, {"max", Json::array({times.back()})}});
    animation["channels"].push_back(
        {{"sampler", animation["samplers"].size()}, {"target", {{"node", node}, {"path", path}}}});
    animation["samplers"].push_back({{"input", input}, {"output", values}});
}

GltfBytes GltfBuilder::finish(const std::string& bufferFile) {
    json_["buffers"].push_back({{"uri", uriOf(bufferFile)}, {"byteLength", buffer_.size()}});
    // Names come from other people's files, and need not be UTF-8.
    return {json_.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n', std::move(buffer_)};
}

} // namespace froblins::content::bake
