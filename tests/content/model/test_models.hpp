#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "content/character.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {

struct TestMesh {
    std::vector<vec3> positions;
    std::vector<vec2> uvs;
    std::vector<std::uint32_t> indices;
};

/// A closed box whose six faces each cover the whole map.
TestMesh boxMesh(vec3 low, vec3 high);

/// A closed ball of radius 0.5 that stands on the origin, cut into six charts in a 3 by 2 atlas, each `squares` a side.
TestMesh ballMesh(int squares);

/// That ball with warts, which stand up to 0.04 from it.
TestMesh wartyBallMesh(int squares);

/// The cell of that atlas, 0 to 5, in which a UV lies.
int ballChart(vec2 uv);

/// Puts a glTF file together from pieces of JSON.
class Gltf {
public:
    /// Appends to one of the file's arrays, and returns the index.
    std::size_t add(const std::string& array, const std::string& element);

    /// `form` holds the accessor's type and component type.
    template <typename T>
    std::size_t accessor(const std::vector<T>& elements, std::string_view form) {
        return accessor({reinterpret_cast<const char*>(elements.data()), elements.size() * sizeof(T)}, elements.size(),
                        form);
    }
    template <typename T>
    std::size_t floats(const std::vector<T>& elements) {
        constexpr std::size_t kElementBytes = sizeof(T);
        return accessor(elements, floatForm(kElementBytes / sizeof(float)));
    }

    /// `attributes` and `members` are further JSON for its one primitive, each starting with a comma.
    std::size_t mesh(const TestMesh& mesh, const std::string& attributes = "", const std::string& members = "");

    /// A material whose colour map is the named file.
    std::size_t texturedMaterial(const std::string& uri, const std::string& members = "");

    struct Track {
        std::size_t node = 0;
        std::vector<float> times;
        std::vector<vec3> values;
        std::string property = "translation";
        std::string interpolation = "LINEAR";
    };
    void clip(const std::string& name, const std::vector<Track>& tracks);

    /// Writes NAME and the buffer "data.bin". Node 0 is the root.
    Path save(const TempFolder& folder, std::string_view name = "model.gltf") const;

private:
    static std::string floatForm(std::size_t width);
    std::size_t accessor(std::string_view bytes, std::size_t count, std::string_view form);

    std::map<std::string, std::vector<std::string>> arrays_;
    std::string buffer_;
};

/// Copies the example models into a folder, without their sheet, and returns the Shroomling.
Path copyShroomling(const TempFolder& folder);

/// A file that holds one mesh on its one node.
Gltf singleMesh(const TestMesh& mesh);

/// The cage's vertices at a share of an action's loop.
std::vector<vec3> posed(const content::Character& character, std::uint32_t action, float phase = 0.0F);

/// The volume that the cage encloses in those positions; negative if it is inside out.
float volumeOf(const content::Character& character, std::span<const vec3> positions);

/// Checks all that content/character.hpp promises.
void expectSound(const content::Character& character);

/// Loads a model with no options, and checks that the result is sound.
content::Character load(const Path& model);

/// What `inspect` would list as assumed about a model.
std::vector<std::string> notesOf(const Path& model);

/// A file of tests/content/model/fixtures.
Path fixturePath(std::string_view name);

/// Checks that the text of an OBJ has the points of an OBJ file, to 0.1% of their diagonal.
void expectSamePoints(const std::string& obj, const Path& wantedObj);

MATCHER_P2(IsNear, wanted, tolerance, "") {
    *result_listener << "which is " << glm::distance(arg, wanted) << " away";
    return glm::distance(arg, wanted) <= tolerance;
}

} // namespace froblins::test
