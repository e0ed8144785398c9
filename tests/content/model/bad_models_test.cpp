#include <csignal>

#include "content/model/model.hpp"
#include "content/model/reader/isolation.hpp"
#include "core/log.hpp"
#include "core/random.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using Ending = IsolatedResult::Ending;

constexpr IsolationLimits kTightLimits{.processorSeconds = 1, .memoryBytes = 256 * kMebibyte};

void expectRefusal(const Path& file, const std::string& cause) {
    EXPECT_THAT([&] { load(file); }, testing::ThrowsMessage<InputError>(
                                         testing::AllOf(testing::HasSubstr(file.string()), testing::HasSubstr(cause))));
}

TEST(Isolation, HandsBackWhatTheJobReturnsOrThrows) {
    const std::string large(1'000'000, 'x');
    const IsolatedResult returned = runIsolated([&] { return std::string(large); }, kTightLimits);
    EXPECT_EQ(returned.ending, Ending::Returned);
    EXPECT_TRUE(returned.bytes == large);
    const IsolatedResult threw = runIsolated([]() -> std::string { throw Error("no luck"); }, kTightLimits);
    EXPECT_EQ(threw.ending, Ending::Threw);
    EXPECT_EQ(threw.bytes, "no luck");
}

TEST(Isolation, OutlivesAJobThatCrashesHangsOrHoardsMemory) {
    EXPECT_EQ(runIsolated([] { return std::to_string(std::raise(SIGSEGV)); }, kTightLimits).ending, Ending::Crashed);
    const auto hang = [] {
        for (volatile bool forever = true; forever;) {
        }
        return std::string();
    };
    EXPECT_EQ(runIsolated(hang, kTightLimits).ending, Ending::OutOfTime);
    // AddressSanitizer ends the process instead of throwing.
    EXPECT_THAT(runIsolated([] { return std::string(2 * kTightLimits.memoryBytes, 'x'); }, kTightLimits).ending,
                testing::AnyOf(Ending::OutOfMemory, Ending::Crashed));
}

TEST(BadModels, MissingEmptyAndForeignFilesAreRefusedWithTheirCauses) {
    const TempFolder folder;
    expectRefusal(folder / "absent.glb", "No such file");
    expectRefusal(folder.path(), "directory");
    expectRefusal(folder.write("empty.fbx", ""), "the file is empty");
    expectRefusal(folder.write("letter.docx", "Dear reader, this is not a model."),
                  "not a model in a supported format");
    expectRefusal(folder.write("points.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\np 1 2 3\n"), "no triangles");
    expectRefusal(folder.write("speck.obj", "v 0 0 0\nv 0 0 0\nv 0 0 0\nf 1 2 3\n"), "triangles has an area");
    expectRefusal(singleMesh({{{0, 0, 0}, {1, 0, 0}, {0, kInfinity, 0}}, {}, {0, 1, 2}}).save(folder),
                  "not a finite number");
}

TEST(BadModels, TruncatedFilesAreRefused) {
    const TempFolder folder;
    const Path file = singleMesh(ballMesh(2)).save(folder);
    std::filesystem::resize_file(folder / "data.bin", 100);
    expectRefusal(file, "cut short");
    std::filesystem::resize_file(file, 200);
    expectRefusal(file, "cut short");
    expectRefusal(folder.write("model.glb", std::string("glTF\2\0\0\0\0\1\0\0\x10\0\0\0JSON", 20)),
                  "20 of its 256 bytes");
}

TEST(BadModels, CompressionThatCannotBeReadIsNamed) {
    const TempFolder folder;
    Gltf gltf = singleMesh(ballMesh(2));
    gltf.add("extensionsRequired", R"("EXT_meshopt_compression")");
    expectRefusal(gltf.save(folder), "EXT_meshopt_compression is not supported");
}

TEST(BadModels, FilesPastTheLimitsAreRefused) {
    const TempFolder folder;
    const Path huge = folder.write("huge.glb", "glTF");
    std::filesystem::resize_file(huge, kMaxModelFileBytes + 1);
    expectRefusal(huge, "the limit is 3072.0 MiB");

    const auto thousandBalls = [&](int squares) {
        Gltf gltf;
        gltf.mesh(ballMesh(squares));
        for (int node = 0; node < 999; ++node) {
            gltf.add("nodes", fmt::format(R"({{"mesh": 0, "children": [{}]}})", node + 1));
        }
        gltf.add("nodes", R"({"mesh": 0})");
        return gltf.save(folder);
    };
    expectRefusal(thousandBalls(50), "30000000 triangles, but the limit is 21000000");
    folder.write("model.character.toml", "bake = false");
    expectRefusal(thousandBalls(10), "1200000 triangles, but the limit for one that keeps its own UVs is 1000000");
}

TEST(BadModels, AFileThatCrashesAssimpIsRefused) {
    const TempFolder folder;
    Gltf gltf; // Assimp recurses once for each level of the hierarchy
    gltf.mesh(ballMesh(1));
    for (std::uint32_t node = 0; node < 2 * kMaxModelNodes; ++node) {
        gltf.add("nodes", fmt::format(R"({{"children": [{}]}})", node + 1));
    }
    gltf.add("nodes", R"({"mesh": 0})");
    EXPECT_THROW(load(gltf.save(folder)), InputError);
}

TEST(BadModels, RandomDamageGivesASoundCharacterOrARefusal) {
    const TempFolder folder;
    const log::Capture quiet;
    Gltf gltf = singleMesh(ballMesh(4));
    gltf.clip("walk", {{0, {0, 0.5F, 1}, {{}, {0, 0.1F, 0.5F}, {0, 0, 1}}}});
    gltf.clip("mine", {{0, {0, 1}, {vec3(1), vec3(2)}, "scale"}});
    int refused = 0;
    constexpr int kTrials = 90;
    for (std::uint32_t seed = 0; seed < kTrials; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Path model = gltf.save(folder);
        const bool inText = seed % 3 == 0;
        const std::string name = inText ? "model.gltf" : "data.bin";
        std::string bytes = readFile(folder / name, kMebibyte);
        for (int hit = 0; hit < (inText ? 1 : 6); ++hit) {
            // Half of the hits go to the keys, at the buffer's end.
            const std::size_t back = random.below(inText || hit % 2 == 0 ? count32(bytes) : 80);
            bytes[bytes.size() - 1 - back] = static_cast<char>(inText ? '0' + random.below(10) : random.bits());
        }
        folder.write(name, bytes);
        try {
            load(model);
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_THAT(refused, testing::AllOf(testing::Gt(0), testing::Lt(kTrials)));
}

} // namespace
} // namespace froblins::test
