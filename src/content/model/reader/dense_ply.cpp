#include <bit>
#include <cstring>

#include "content/mesh/welder.hpp"
#include "content/model/reader/sculpt_files.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

enum class PlyType : std::uint8_t { Int8, Uint8, Int16, Uint16, Int32, Uint32, Float32, Float64 };

/// What a property is used for. The first eight are the numbers of a vertex.
enum class PlyRole : std::uint8_t { X, Y, Z, Red, Green, Blue, U, V, Corners, CornerUvs, Other };

struct PlyProperty {
    PlyRole role = PlyRole::Other;
    PlyType type = PlyType::Float32;
    std::optional<PlyType> countType; ///< Of a list
};

struct PlyElement {
    std::string_view name;
    std::uint64_t count = 0;
    std::vector<PlyProperty> properties;

    bool has(PlyRole role) const { return std::ranges::count(properties, role, &PlyProperty::role) > 0; }
};

PlyType plyTypeOf(std::string_view name) {
    constexpr std::array<std::string_view, 16> kNames = {"char",  "uchar",  "short",   "ushort", "int",   "uint",
                                                         "float", "double", "int8",    "uint8",  "int16", "uint16",
                                                         "int32", "uint32", "float32", "float64"};
    const auto* found = std::ranges::find(kNames, name);
    if (found == kNames.end()) {
        throw InputError("the model is damaged: its header names the unknown type \"{}\"", name.substr(0, 40));
    }
    return static_cast<PlyType>((found - kNames.begin()) % 8);
}

PlyRole plyRoleOf(std::string_view name) {
    constexpr std::array<std::string_view, 10> kNames = {" x ",
                                                         " y ",
                                                         " z ",
                                                         " red r diffuse_red ",
                                                         " green g diffuse_green ",
                                                         " blue b diffuse_blue ",
                                                         " s u texture_u ",
                                                         " t v texture_v ",
                                                         " vertex_indices vertex_index ",
                                                         " texcoord "};
    const std::string word = fmt::format(" {} ", name);
    return static_cast<PlyRole>(
        std::ranges::find_if(kNames,
                             [&](std::string_view names) { return names.find(word) != std::string_view::npos; }) -
        kNames.begin());
}

class PlyReader {
public:
    explicit PlyReader(std::string_view bytes) : rest_(bytes) {
        while (readHeaderLine()) {
        }
    }

    Model read() {
        for (const PlyElement& element : elements_) {
            for (std::uint64_t item = 0; item < element.count && !element.properties.empty(); ++item) {
                readItem(element);
            }
        }
        if (!cornerUvs_.empty() && cornerUvs_.size() == mesh_.indices.size()) {
            splitByCornerUvs();
        }
        const bool isMapped = !texture_.empty() && !mesh_.uvs.empty();
        Model model = modelOfDenseMesh(std::move(mesh_), "PLY");
        if (isMapped) {
            model.textures.push_back({.name = texture_});
            model.materials = {{.maps = {.color = 0}}};
        }
        return model;
    }

private:
    [[noreturn]] static void refuseAsShort() {
        throw InputError("the model is damaged or cut short: it has less than its header says");
    }

    /// False after the last.
    bool readHeaderLine() {
        const std::size_t end = rest_.find('\n');
        if (end == std::string_view::npos) {
            throw InputError("the model is damaged: its header has no end");
        }
        WordReader line(rest_.substr(0, end));
        rest_.remove_prefix(end + 1);
        const std::string_view keyword = line.word();
        const std::string_view first = line.word();
        if (keyword == "format") {
            isText_ = first == "ascii";
            isSwapped_ = (first == "binary_big_endian") != (std::endian::native == std::endian::big);
        } else if (keyword == "comment" && first == "TextureFile" && texture_.empty()) {
            texture_ = trimmed(line.rest());
        } else if (keyword == "element") {
            elements_.push_back(
                {first,
                 static_cast<std::uint64_t>(std::clamp(std::fmax(line.number().value_or(0.0), 0.0), 0.0, 1e12)),
                 {}});
        } else if (keyword == "property" && !elements_.empty()) {
            PlyProperty& property = elements_.back().properties.emplace_back();
            property.countType = first == "list" ? std::optional(plyTypeOf(line.word())) : std::nullopt;
            property.type = plyTypeOf(first == "list" ? line.word() : first);
            property.role = plyRoleOf(line.word());
        }
        return keyword != "end_header";
    }

    template <typename T>
    double takeBinary() {
        std::array<char, sizeof(T)> bytes{};
        if (rest_.copy(bytes.data(), bytes.size()) < bytes.size()) {
            refuseAsShort();
        }
        rest_.remove_prefix(bytes.size());
        if (isSwapped_) {
            std::ranges::reverse(bytes);
        }
        return static_cast<double>(std::bit_cast<T>(bytes));
    }

    double take(PlyType type) {
        if (isText_) {
            WordReader words(rest_);
            const std::optional<double> number = words.number();
            if (!number) {
                refuseAsShort();
            }
            rest_ = words.rest();
            return *number;
        }
        constexpr std::array kTakers = {&PlyReader::takeBinary<std::int8_t>,  &PlyReader::takeBinary<std::uint8_t>,
                                        &PlyReader::takeBinary<std::int16_t>, &PlyReader::takeBinary<std::uint16_t>,
                                        &PlyReader::takeBinary<std::int32_t>, &PlyReader::takeBinary<std::uint32_t>,
                                        &PlyReader::takeBinary<float>,        &PlyReader::takeBinary<double>};
        return (this->*kTakers.at(static_cast<std::size_t>(type)))();
    }

    void readItem(const PlyElement& element) {
        std::array<float, static_cast<std::size_t>(PlyRole::Other) + 1> numbers{};
        for (const PlyProperty& property : element.properties) {
            if (property.countType) {
                readList(property, element.name == "face");
                continue;
            }
            const bool isColor = property.role >= PlyRole::Red && property.role <= PlyRole::Blue;
            const double full = !isColor || property.type >= PlyType::Float32 ? 1.0
                                : property.type >= PlyType::Int16             ? 65535.0
                                                                              : 255.0;
            numbers.at(static_cast<std::size_t>(property.role)) = static_cast<float>(take(property.type) / full);
        }
        if (element.name == "vertex") {
            mesh_.positions.emplace_back(numbers[0], numbers[1], numbers[2]);
            if (element.has(PlyRole::Red)) {
                mesh_.colors.emplace_back(numbers[3], numbers[4], numbers[5]);
            }
            if (element.has(PlyRole::U)) {
                mesh_.uvs.emplace_back(numbers[6], 1.0F - numbers[7]);
            }
        }
    }

    void readList(const PlyProperty& property, bool isOfFace) {
        const double count = take(property.countType.value_or(PlyType::Uint8));
        list_.clear();
        while (static_cast<double>(list_.size()) < count) {
            list_.push_back(take(property.type));
        }
        const std::size_t corners = !isOfFace                             ? 0
                                    : property.role == PlyRole::Corners   ? list_.size()
                                    : property.role == PlyRole::CornerUvs ? list_.size() / 2
                                                                          : 0;
        for (std::size_t last = 2; last < corners; ++last) {
            for (const std::size_t corner : {std::size_t{0}, last - 1, last}) {
                if (property.role == PlyRole::CornerUvs) {
                    cornerUvs_.emplace_back(list_[2 * corner], 1.0 - list_[2 * corner + 1]);
                } else {
                    mesh_.indices.push_back(list_[corner] >= 0.0 && list_[corner] < kNone
                                                ? static_cast<std::uint32_t>(list_[corner])
                                                : kNone);
                }
            }
        }
    }

    /// A scan's UVs belong to its faces, so a vertex gets a copy for each that it has.
    void splitByCornerUvs() {
        Welder<uvec3> welder;
        for (std::size_t corner = 0; corner < cornerUvs_.size(); ++corner) {
            if (mesh_.indices[corner] >= mesh_.positions.size()) {
                throw InputError("the model is damaged: a face uses a vertex that does not exist");
            }
            mesh_.indices[corner] = welder.numberOf({glm::floatBitsToUint(cornerUvs_[corner]), mesh_.indices[corner]});
        }
        const std::vector<vec3> positions = std::exchange(mesh_.positions, {});
        const std::vector<vec3> colors = std::exchange(mesh_.colors, {});
        mesh_.uvs.clear();
        for (const uvec3 key : welder.keys()) {
            mesh_.positions.push_back(positions[key.z]);
            mesh_.uvs.push_back(glm::uintBitsToFloat(uvec2(key)));
            if (colors.size() == positions.size()) {
                mesh_.colors.push_back(colors[key.z]);
            }
        }
    }

    std::string_view rest_;
    bool isText_ = true;
    bool isSwapped_ = false;
    std::string texture_;
    std::vector<PlyElement> elements_;
    ModelMesh mesh_;
    std::vector<vec2> cornerUvs_;
    std::vector<double> list_; ///< Scratch
};

} // namespace

Model readDensePly(std::string_view bytes) {
    return PlyReader(bytes).read();
}

} // namespace froblins::content
