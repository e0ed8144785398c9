// Reads the #include lines of src/ and checks the dependencies between its folders.
#include <algorithm>
#include <fstream>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/files.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using FolderNames = std::vector<std::string>;

/// For each subfolder, the other subfolders that it includes from, each with one file that does so.
using IncludeGraph = std::map<std::string, std::map<std::string, std::string>>;

/// The node that stands for the files directly in the folder.
constexpr const char* kLooseFiles = ".";

std::string subfolderOf(const std::string& relative) {
    const std::size_t slash = relative.find('/');
    return slash == std::string::npos ? kLooseFiles : relative.substr(0, slash);
}

/// The graph of the subfolders of `root`/`folder`. An include is relative to its own file, or else to `root`.
IncludeGraph readIncludeGraph(const Path& root, const std::string& folder) {
    const Path top = root / folder;
    IncludeGraph graph;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(top)) {
        const Path& file = entry.path();
        if (file.extension() != ".cpp" && file.extension() != ".hpp") {
            continue;
        }
        const std::string name = file.lexically_relative(top).generic_string();
        auto& edges = graph[subfolderOf(name)];
        std::ifstream lines(file);
        for (std::string line; std::getline(lines, line);) {
            const std::size_t open = line.find_first_of("\"<");
            if (!line.starts_with("#include") || open == std::string::npos) {
                continue;
            }
            const std::string spelt = line.substr(open + 1, line.find_first_of("\">", open + 1) - open - 1);
            const Path beside = file.parent_path() / spelt;
            const Path header = (std::filesystem::exists(beside) ? beside : root / spelt).lexically_normal();
            const std::string target = header.lexically_relative(top.lexically_normal()).generic_string();
            if (std::filesystem::is_regular_file(header) && !target.starts_with("..") &&
                subfolderOf(target) != subfolderOf(name)) {
                edges.emplace(subfolderOf(target), name);
            }
        }
    }
    return graph;
}

bool reaches(const IncludeGraph& graph, const std::string& from, const std::string& to, std::set<std::string>& seen) {
    if (from == to) {
        return true;
    }
    return seen.insert(from).second && graph.contains(from) &&
           std::ranges::any_of(graph.at(from), [&](const auto& edge) { return reaches(graph, edge.first, to, seen); });
}

/// Describes the edges for which `isWrong(from, to)` holds.
template <typename Predicate>
FolderNames edgesWhere(const IncludeGraph& graph, const Predicate& isWrong) {
    FolderNames found;
    for (const auto& [from, edges] : graph) {
        for (const auto& [to, file] : edges) {
            if (isWrong(from, to)) {
                found.push_back(fmt::format("{} includes from {}", file, to));
            }
        }
    }
    return found;
}

FolderNames includesOnCycles(const IncludeGraph& graph) {
    return edgesWhere(graph, [&](const std::string& user, const std::string& used) {
        std::set<std::string> seen;
        return reaches(graph, used, user, seen);
    });
}

/// A folder may include only from those before it in `order`, and nothing may include from one that is not listed.
FolderNames includesAgainstOrder(const IncludeGraph& graph, const FolderNames& order) {
    return edgesWhere(graph, [&](const std::string& user, const std::string& used) {
        return std::ranges::find(order, used) >= std::ranges::find(order, user);
    });
}

TEST(Layering, TheCheckerFindsACycleAndAnIncludeAgainstTheOrder) {
    const TempFolder root;
    root.write("top/a/a.hpp", "#include <vector>\n#include \"top/b/b.hpp\"\n");
    root.write("top/b/b.hpp", "#include \"../c/deep/c.hpp\"\n");
    root.write("top/c/deep/c.hpp", "// #include \"top/a/a.hpp\"\n");
    root.write("top/d/d.cpp", "#include \"top/a/a.hpp\"\n");
    EXPECT_THAT(includesOnCycles(readIncludeGraph(root.path(), "top")), IsEmpty());
    EXPECT_THAT(includesAgainstOrder(readIncludeGraph(root.path(), "top"), {"b", "c", "a", "d"}),
                ElementsAre("b/b.hpp includes from c"));

    root.write("top/c/c.cpp", "#include <top/a/a.hpp>\n");
    EXPECT_THAT(includesOnCycles(readIncludeGraph(root.path(), "top")),
                ElementsAre("a/a.hpp includes from b", "b/b.hpp includes from c", "c/c.cpp includes from a"));
}

TEST(Layering, EachLibraryIncludesOnlyFromThoseBelowIt) {
    const IncludeGraph graph = readIncludeGraph(sourcePath("src"), "");
    ASSERT_TRUE(graph.at("app").contains("render"));
    EXPECT_THAT(includesAgainstOrder(graph, {"core", "content", "gpu", "crowd", "render", "app"}), IsEmpty());
}

TEST(Layering, NoCycleJoinsTheFoldersOfALibrary) {
    for (const std::string& library : FolderNames{"render", "app"}) {
        const IncludeGraph graph = readIncludeGraph(sourcePath("src"), library);
        ASSERT_GT(graph.size(), 2U) << library;
        EXPECT_THAT(includesOnCycles(graph), IsEmpty()) << library;
    }
}

TEST(Layering, OnlyMainLiesOutsideTheFoldersOfApp) {
    FolderNames loose;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("src/app"))) {
        if (!entry.is_directory()) {
            loose.push_back(entry.path().filename());
        }
    }
    EXPECT_THAT(loose, testing::UnorderedElementsAre("CMakeLists.txt", "main.cpp"));
}

} // namespace
} // namespace froblins::test
