#include <charconv>
#include <map>

#include "content/mesh/welder.hpp"
#include "content/model/reader/sculpt_files.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// The faces of one object that have one material.
struct ObjPiece {
    std::string_view object;
    std::string_view material;
    std::vector<uvec2> corners; ///< Three for each triangle: a position, and a UV or kNone
};

class DenseObjReader {
public:
    explicit DenseObjReader(std::string_view text) {
        for (std::size_t start = 0; start < text.size(); ++line_) {
            const auto* end = std::find_if(text.begin() + start, text.end(),
                                           [](char letter) { return letter == '\n' || letter == '\r'; });
            readStatement(WordReader({text.begin() + start, end}));
            start = end - text.begin() + (std::string_view(end, text.end()).starts_with("\r\n") ? 2 : 1);
        }
    }

    /// One triangle for each piece, with the piece's number for its x, and UVs that show how its maps are placed.
    std::string standIn() const {
        std::string text = libraries_ + "vt 0 0\nvt 1 0\nvt 0 1\n";
        for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
            text += fmt::format("o {}\n", pieces_[piece].object);
            text += pieces_[piece].material.empty() ? "" : fmt::format("usemtl {}\n", pieces_[piece].material);
            text += fmt::format("v {0} 0 0\nv {0} 1 0\nv {0} 0 1\nf -3/1 -2/2 -1/3\n", piece);
        }
        return text;
    }

    /// Replaces the stand-in's triangles by their pieces.
    void fill(ModelMesh& mesh) {
        const std::vector<vec3> marks = std::exchange(mesh.positions, {});
        const std::vector<vec2> probes = std::exchange(mesh.uvs, {});
        mesh.indices.clear();
        mesh.normals.clear();
        Welder<uvec2> welder;
        for (std::size_t mark = 0; mark < marks.size(); mark += 3) {
            for (const uvec2 corner : std::exchange(pieces_.at(std::lround(marks[mark].x)).corners, {})) {
                mesh.indices.push_back(welder.numberOf(corner));
            }
        }
        for (const uvec2 corner : welder.keys()) {
            if (corner.x >= positions_.size() || (corner.y != kNone && corner.y >= uvs_.size())) {
                throw InputError("the model is damaged: a face uses a vertex that does not exist");
            }
            mesh.positions.push_back(positions_[corner.x]);
            if (!uvs_.empty()) {
                const vec2 uv = corner.y != kNone ? uvs_[corner.y] : vec2(0.0F);
                mesh.uvs.push_back(probes.at(0) + uv.x * (probes.at(1) - probes.at(0)) +
                                   uv.y * (probes.at(2) - probes.at(0)));
            }
            if (!colors_.empty()) {
                mesh.colors.push_back(corner.x < colors_.size() ? colors_[corner.x] : vec3(1.0F));
            }
        }
        finishDenseMesh(mesh);
    }

private:
    [[noreturn]] void refuseLine(std::string_view problem) const {
        throw InputError("the model is damaged: line {} {}", line_, problem);
    }

    void readStatement(WordReader words) {
        const std::string_view keyword = words.word();
        if (keyword == "v") {
            readVertex(words);
        } else if (keyword == "f") {
            readFace(words);
        } else if (keyword == "vt") {
            uvs_.push_back(vec2{words.number().value_or(0.0), words.number().value_or(0.0)});
        } else if (keyword == "o" || keyword == "g" || keyword == "usemtl") {
            (keyword == "usemtl" ? material_ : object_) =
                trimmed(words.rest()).empty() ? "default" : trimmed(words.rest());
            piece_ = nullptr;
        } else if (keyword == "mtllib") {
            libraries_ += fmt::format("mtllib {}\n", trimmed(words.rest()));
        } else if (keyword == "#MRGB") {
            readPolypaint(words.word());
        }
    }

    void readVertex(WordReader& words) {
        const std::array<std::optional<double>, 6> numbers{words.number(), words.number(), words.number(),
                                                           words.number(), words.number(), words.number()};
        const auto three = [&](std::size_t first) {
            return vec3(numbers.at(first).value_or(0.0), numbers.at(first + 1).value_or(0.0),
                        numbers.at(first + 2).value_or(0.0));
        };
        if (!numbers[0] || !numbers[1] || !numbers[2]) {
            refuseLine("has a vertex without three numbers");
        }
        if (numbers[5]) {
            colors_.resize(positions_.size(), vec3(1.0F));
            colors_.push_back(three(3));
        }
        positions_.push_back(three(0));
    }

    /// ZBrush's vertex colours: eight hexadecimal digits each, of which the first two are a mask.
    void readPolypaint(std::string_view digits) {
        for (; digits.size() >= 8; digits.remove_prefix(8)) {
            std::uint32_t bits = 0;
            std::from_chars(digits.data(), digits.data() + 8, bits, 16);
            colors_.push_back(vec3(uvec3(bits >> 16U, bits >> 8U, bits) & 255U) / 255.0F);
        }
    }

    /// They count from 1, or back from the latest.
    std::uint32_t indexOf(std::string_view text, std::size_t count) const {
        std::int64_t number = 0;
        std::from_chars(text.data(), text.data() + text.size(), number);
        const std::int64_t index = number < 0 ? static_cast<std::int64_t>(count) + number : number - 1;
        if (index < 0 || index >= kNone) {
            refuseLine("has a face with a vertex that does not exist");
        }
        return static_cast<std::uint32_t>(index);
    }

    void readFace(WordReader& words) {
        if (piece_ == nullptr) {
            const auto [entry, isNew] = pieceNumbers_.try_emplace({object_, material_}, pieces_.size());
            if (pieceNumbers_.size() >= kMaxModelNodes) {
                throw InputError("the model has more nodes than the limit of {}", kMaxModelNodes);
            }
            piece_ = isNew ? &pieces_.emplace_back(ObjPiece{object_, material_, {}}) : &pieces_[entry->second];
        }
        std::array<uvec2, 3> triangle{};
        std::size_t count = 0;
        for (std::string_view word = words.word(); !word.empty() && !word.starts_with('#');
             word = words.word(), ++count) {
            const std::string_view uv = word.substr(std::min(word.find('/'), word.size() - 1) + 1);
            triangle[1] = count > 2 ? triangle[2] : triangle[1];
            triangle.at(std::min<std::size_t>(count, 2)) = {
                indexOf(word, positions_.size()), uv.empty() || uv.starts_with('/') ? kNone : indexOf(uv, uvs_.size())};
            if (count >= 2) {
                piece_->corners.insert(piece_->corners.end(), triangle.begin(), triangle.end());
            }
        }
    }

    std::size_t line_ = 1;
    std::vector<vec3> positions_;
    std::vector<vec3> colors_;
    std::vector<vec2> uvs_;
    std::string libraries_;
    std::string_view object_ = "default";
    std::string_view material_;
    std::vector<ObjPiece> pieces_;
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> pieceNumbers_;
    ObjPiece* piece_ = nullptr; ///< The one that takes the next face, if that is known
};

} // namespace

Model readDenseObj(std::string_view text, const std::function<Model(const std::string& text)>& readStandIn) {
    DenseObjReader reader(text);
    Model model = readStandIn(reader.standIn());
    for (ModelMesh& mesh : model.meshes) {
        reader.fill(mesh);
    }
    std::erase_if(model.meshes, [](const ModelMesh& mesh) { return mesh.indices.empty(); });
    if (const std::size_t triangles = countTriangles(model); triangles == 0 || triangles > kMaxModelTriangles) {
        throw InputError("the model has {} triangles, but needs from 1 to {}", triangles, kMaxModelTriangles);
    }
    return model;
}

} // namespace froblins::content
