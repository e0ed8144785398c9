#include "content/model/reader/gltf_file.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kGlbHeaderBytes = 12;
constexpr std::size_t kChunkHeaderBytes = 8;
constexpr std::string_view kAddedBufferName = "froblins-added-accessors.bin";

enum ComponentType { kByte = 5120, kUnsignedByte = 5121, kShort = 5122, kUnsignedShort = 5123, kFloat = 5126 };

template <typename T>
T numberAt(std::string_view bytes, std::size_t offset) {
    if (offset > bytes.size() || bytes.size() - offset < sizeof(T)) {
        throw InputError("the model is cut short: its data ends before all that it describes");
    }
    T number{};
    std::memcpy(&number, bytes.data() + offset, sizeof(T));
    return number;
}

std::string bytesOf(std::size_t length) {
    const auto word = static_cast<std::uint32_t>(length);
    return {reinterpret_cast<const char*>(&word), sizeof(word)};
}

std::string fromBase64(std::string_view text) {
    constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    std::uint32_t bits = 0;
    int bitCount = 0;
    for (const char letter : text) {
        if (const std::size_t digit = kDigits.find(letter); digit != std::string_view::npos) {
            bits = bits << 6U | static_cast<std::uint32_t>(digit);
            bitCount += 6;
        }
        if (bitCount >= 8) {
            bitCount -= 8;
            bytes += static_cast<char>(bits >> bitCount);
        }
    }
    return bytes;
}

std::size_t widthOf(const std::string& type) {
    return type == "MAT4" ? 16 : type.starts_with("VEC") && type.size() == 4 ? std::clamp(type[3] - '0', 2, 4) : 1;
}

template <typename T>
std::vector<float> readAs(std::string_view bytes, const nlohmann::json& accessor, const nlohmann::json& view) {
    const std::size_t width = widthOf(accessor.at("type"));
    const std::size_t start = view.value("byteOffset", std::size_t{0}) + accessor.value("byteOffset", std::size_t{0});
    const std::size_t stride = std::max(view.value("byteStride", std::size_t{0}), width * sizeof(T));
    const bool normalised = std::is_integral_v<T> && accessor.value("normalized", false);
    std::vector<float> numbers;
    for (std::size_t element = 0, count = accessor.at("count"); element < count; ++element) {
        for (std::size_t part = 0; part < width; ++part) {
            const auto number = static_cast<float>(numberAt<T>(bytes, start + element * stride + part * sizeof(T)));
            numbers.push_back(normalised ? std::max(number / std::numeric_limits<T>::max(), -1.0F) : number);
        }
    }
    return numbers;
}

} // namespace

std::span<nlohmann::json> elements(nlohmann::json& parent, const char* key) {
    return parent.contains(key) && parent[key].is_array() ? std::span(parent[key].get_ref<nlohmann::json::array_t&>())
                                                          : std::span<nlohmann::json>();
}

GltfFile::GltfFile(const Path& path, ModelFiles& files) : path_(path), files_(files) {
    const std::string& bytes = *files.contents(path);
    isBinary_ = bytes.starts_with("glTF");
    try {
        if (isBinary_) {
            splitGlb(bytes);
        } else {
            json_ = nlohmann::json::parse(decodeText(bytes, "the model's text"));
        }
    } catch (const nlohmann::json::parse_error& error) {
        throw InputError("the model is damaged or cut short: its JSON breaks off at byte {}", error.byte);
    }
}

void GltfFile::splitGlb(std::string_view bytes) {
    if (const auto length = numberAt<std::uint32_t>(bytes, 8); length > bytes.size()) {
        throw InputError("the model is cut short: it has {} of its {} bytes", bytes.size(), length);
    }
    const auto jsonLength = numberAt<std::uint32_t>(bytes, kGlbHeaderBytes);
    bytes.remove_prefix(std::min(bytes.size(), kGlbHeaderBytes + kChunkHeaderBytes));
    json_ = nlohmann::json::parse(bytes.substr(0, jsonLength));
    binaryChunk_ = bytes.substr(std::min<std::size_t>(bytes.size(), (jsonLength + 3) / 4 * 4));
}

std::string_view GltfFile::buffer(std::size_t index) {
    if (index == json_.at("buffers").size()) {
        return added_;
    }
    if (!json_.at("buffers").at(index).contains("uri")) {
        return std::string_view(binaryChunk_).substr(std::min(kChunkHeaderBytes, binaryChunk_.size()));
    }
    const auto& uri = json_["buffers"][index]["uri"].get_ref<const std::string&>();
    if (!uri.starts_with("data:")) {
        const std::string* contents = files_.contents(path_.parent_path() / uri);
        return contents != nullptr ? std::string_view(*contents)
                                   : throw InputError("its buffer \"{}\" is missing", uri);
    }
    const auto [entry, isNew] = decodedBuffers_.try_emplace(index);
    if (isNew) {
        entry->second = fromBase64(std::string_view(uri).substr(uri.find(',') + 1));
    }
    return entry->second;
}

std::vector<float> GltfFile::read(std::size_t index) {
    const nlohmann::json& accessor = json_.at("accessors").at(index);
    if (!accessor.contains("bufferView") || accessor.contains("sparse")) {
        return {};
    }
    const nlohmann::json& view = json_.at("bufferViews").at(accessor["bufferView"].get<std::size_t>());
    const std::string_view bytes = buffer(view.at("buffer"));
    switch (accessor.at("componentType").get<int>()) {
    case kByte:
        return readAs<std::int8_t>(bytes, accessor, view);
    case kUnsignedByte:
        return readAs<std::uint8_t>(bytes, accessor, view);
    case kShort:
        return readAs<std::int16_t>(bytes, accessor, view);
    case kUnsignedShort:
        return readAs<std::uint16_t>(bytes, accessor, view);
    case kFloat:
        return readAs<float>(bytes, accessor, view);
    default:
        return {};
    }
}

std::size_t GltfFile::add(std::span<const float> numbers, const std::string& type) {
    json_["accessors"].push_back({{"bufferView", json_["bufferViews"].size()},
                                  {"componentType", kFloat},
                                  {"count", numbers.size() / widthOf(type)},
                                  {"type", type}});
    json_["bufferViews"].push_back(
        {{"buffer", json_["buffers"].size()}, {"byteOffset", added_.size()}, {"byteLength", numbers.size_bytes()}});
    added_.append(reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes());
    return json_["accessors"].size() - 1;
}

bool GltfFile::hasImage(std::size_t index) const {
    const std::string uri = json_.at("images").at(index).value("uri", "data:");
    return uri.starts_with("data:") || findModelFile(path_.parent_path(), uri);
}

Path GltfFile::publish() {
    if (!added_.empty()) {
        json_["buffers"].push_back({{"uri", kAddedBufferName}, {"byteLength", added_.size()}});
        files_.substitute(path_.parent_path() / kAddedBufferName, std::move(added_));
    }
    std::string text = json_.dump();
    if (isBinary_) {
        text.resize((text.size() + 3) / 4 * 4, ' ');
        const std::size_t length = kGlbHeaderBytes + kChunkHeaderBytes + text.size() + binaryChunk_.size();
        text = "glTF" + bytesOf(2) + bytesOf(length) + bytesOf(text.size()) + "JSON" + text + binaryChunk_;
    }
    // Assimp goes by the extension.
    Path published = Path(path_).replace_extension(isBinary_ ? ".glb" : ".gltf");
    files_.substitute(published, std::move(text));
    return published;
}

} // namespace froblins::content
