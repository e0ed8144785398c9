#include "content/model/reader/obj_mending.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <set>

#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::string_view kObjBlanks = " \t";

/// Takes the next word off `rest`.
std::string_view takeObjWord(std::string_view& rest) {
    rest.remove_prefix(std::min(rest.find_first_not_of(kObjBlanks), rest.size()));
    const std::string_view word = rest.substr(0, rest.find_first_of(kObjBlanks));
    rest.remove_prefix(word.size());
    return word;
}

/// Calls `visit` with the keyword of each line that has one, and the rest of that line.
template <typename Visit>
void forEachStatement(std::string_view text, Visit visit) {
    while (!text.empty()) {
        const auto end = std::ranges::find_if(text, [](char letter) { return letter == '\n' || letter == '\r'; });
        std::string_view line(text.begin(), end);
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (const std::string_view keyword = takeObjWord(line); !keyword.empty()) {
            visit(keyword, trimmed(line));
        }
    }
}

void appendStatement(std::string_view keyword, std::string_view rest, std::string& text) {
    text.append(keyword).append(rest.empty() ? "" : " ").append(rest).append("\n");
}

/// Assimp counts a vertex's numbers by their first characters, of which a point is not one.
void appendVertex(std::string_view keyword, std::string_view rest, std::string& text) {
    text += keyword;
    rest = rest.substr(0, rest.find('#'));
    for (std::string_view word = takeObjWord(rest); !word.empty(); word = takeObjWord(rest)) {
        text.append(word.starts_with('.') ? " 0" : " ").append(word);
    }
    text += '\n';
}

/// The largest of the numbers in a statement; 1 if it has none.
float largestNumberIn(std::string_view rest) {
    std::optional<float> largest;
    for (std::string_view word = takeObjWord(rest); !word.empty(); word = takeObjWord(rest)) {
        if (float number = 0.0F; std::from_chars(word.data(), word.data() + word.size(), number).ec == std::errc()) {
            largest = std::max(largest.value_or(number), number);
        }
    }
    return largest.value_or(1.0F);
}

/// Leaves each material one `d`. Exporters disagree on whether `Tr` is opacity or its complement, so it counts only
/// where there is no `d`. Maya writes neither, but puts the opacity in `Tf`, under illumination model 4.
std::string withPlainOpacity(std::string_view library) {
    std::string text;
    std::map<std::string_view, float> stated;
    const auto finishMaterial = [&] {
        if (stated.contains("d")) {
            text += fmt::format("d {:f}\n", stated["d"]);
        } else if (stated.contains("Tr")) {
            text += fmt::format("d {:f}\n", 1.0F - stated["Tr"]);
        } else if (stated.contains("Tf") && stated["illum"] == 4.0F) {
            text += fmt::format("d {:f}\n", stated["Tf"]);
        }
        stated.clear();
    };
    forEachStatement(library, [&](std::string_view keyword, std::string_view rest) {
        if (keyword == "newmtl") {
            finishMaterial();
        } else if (keyword == "d" || keyword == "Tr" || keyword == "Tf" || keyword == "illum") {
            stated[keyword] = largestNumberIn(rest);
            return;
        }
        appendStatement(keyword, rest, text);
    });
    finishMaterial();
    return text;
}

class ObjLibraries {
public:
    ObjLibraries(const Path& model, ModelFiles& files) : model_(model), files_(files) {}

    /// Mends the libraries that an `mtllib` statement names, and appends a statement for each.
    /// Returns whether there were any.
    bool append(std::string_view names, std::string& text) {
        if (add(names, text)) { // A name may have spaces
            return true;
        }
        bool found = false;
        for (std::string_view name = takeObjWord(names); !name.empty(); name = takeObjWord(names)) {
            found |= extensionOf(name) == ".mtl" && add(name, text);
        }
        return found || add(Path(model_.filename()).replace_extension(".mtl").string(), text);
    }

    bool empty() const { return mended_.empty(); }

private:
    bool add(std::string_view name, std::string& text) {
        const Path path = model_.parent_path() / name;
        const std::string* library = files_.contents(path);
        if (library != nullptr && mended_.insert(path).second) {
            // Under a plain name of its own, which Assimp cannot misspell.
            const std::string alias = fmt::format("froblins-mended-{}.mtl", mended_.size());
            files_.substitute(model_.parent_path() / alias, withPlainOpacity(*library));
            appendStatement("mtllib", alias, text);
        }
        return library != nullptr;
    }

    const Path& model_;
    ModelFiles& files_;
    std::set<Path> mended_;
};

} // namespace

void mendObj(const Path& path, ModelFiles& files, Model& model) {
    const std::string& original = *files.contents(path);
    ObjLibraries libraries(path, files);
    std::set<std::string_view> missing;
    std::string text;
    text.reserve(original.size());
    forEachStatement(original, [&](std::string_view keyword, std::string_view rest) {
        if (keyword == "mtllib" && !rest.empty() && !libraries.append(rest, text) && missing.insert(rest).second) {
            model.warnings.push_back(fmt::format("the material library \"{}\" is missing", rest));
        }
    });
    forEachStatement(original, [&](std::string_view keyword, std::string_view rest) {
        if (keyword == "v" || keyword == "vt" || keyword == "vn") {
            appendVertex(keyword, rest, text);
        } else if (keyword != "mtllib" && (keyword != "usemtl" || !libraries.empty())) {
            appendStatement(keyword, rest, text);
        }
    });
    files.substitute(path, std::move(text));
}

} // namespace froblins::content
