#include "gpu/blocking.hpp"

#include <algorithm>
#include <numeric>

#include "fixtures_shaders.hpp"
#include "gpu/pipeline_cache.hpp"
#include "tests/support/device.hpp"
#include "tests/support/files.hpp"

namespace froblins::gpu {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Commands, BindsWhatAShaderUsesAndTimesEachPass) {
    Device& device = test::device();
    std::vector<std::uint32_t> input(100);
    std::iota(input.begin(), input.end(), 0U);
    const Buffer texels = uploadBuffer(device, "texels", bytesOf(input), {.texelFormat = VK_FORMAT_R32_UINT});
    const Buffer values(device, "values", texels.size());
    const Pipeline scale(device, shaders::fixtures::scale_comp, {{0, 3}});

    Commands commands(device);
    std::uint32_t last = 0;
    commands.begin();
    commands.beginPass("scale");
    commands.bind(scale, {values, {}, texels}, {commands.stage(bytesOf(7U))});
    commands.push(count32(input));
    commands.dispatch(count32(input));
    commands.beginPass("read");
    commands.readValue<std::uint32_t>(values, 99 * sizeof(last), [&](std::uint32_t value) { last = value; });
    commands.submit();
    commands.wait();

    EXPECT_EQ(last, 99 * 3 + 7);
    ASSERT_EQ(commands.passTimes().size(), 2);
    EXPECT_EQ(commands.passTimes()[0].name, "scale");
    EXPECT_GT(commands.passTimes()[0].ms, 0.0);
    EXPECT_EQ(commands.passTimes()[1].startMs, commands.passTimes()[0].ms);
}

TEST(PipelineCache, KeysAPipelineOnlyOnTheConstantsThatItUses) {
    PipelineCache cache(test::device());
    const auto get = [&](const Constants& constants) { return &cache.get(shaders::fixtures::scale_comp, constants); };
    const Pipeline* plain = get({{0, 3}});
    EXPECT_EQ(get({{0, 3}, {1, 5}}), plain) << "declared and never used";
    EXPECT_EQ(get({{9, 5}, {0, 3}}), plain) << "not declared";
    EXPECT_NE(get({{0, 4}}), plain);
    EXPECT_NE(get({{0, 3}, {2, 5}}), plain) << "used through another constant";
    EXPECT_EQ(cache.size(), 3);
}

TEST(Commands, NamesAMissingBinding) {
    const Pipeline scale(test::device(), shaders::fixtures::scale_comp);
    const auto bindNothing = [&] { runNow(test::device(), [&](Commands& commands) { commands.bind(scale); }); };
    EXPECT_THAT(bindNothing, ThrowsMessage<Error>(HasSubstr("scale.comp: set 0, binding")));
}

// Debian 12's validation layer corrupts the heap here if the passes are labelled.
TEST(Commands, CanBeMadeAndDroppedInQuickSuccession) {
    const Buffer word(test::device(), "word", sizeof(std::uint32_t));
    for (std::uint32_t round = 0; round < 5000; ++round) {
        std::uint32_t read = ~round;
        runNow(test::device(), [&](Commands& commands) {
            commands.beginPass("a pass that writes");
            commands.fill(word, round);
            commands.beginPass("a pass that reads");
            commands.readValue<std::uint32_t>(word, 0, [&](std::uint32_t value) { read = value; });
        });
        ASSERT_EQ(read, round);
    }
}

TEST(Image, MipsAverageEachLayer) {
    const std::vector<std::uint8_t> texels{0, 40, 80, 120, 200, 200, 200, 200};
    const Image image =
        uploadImage(test::device(), "layers", {.format = VK_FORMAT_R8_UNORM, .size = {2, 2}, .levels = 2, .layers = 2},
                    bytesOf(texels));
    const Grid<std::uint8_t> smallest = download<std::uint8_t>(image, 1);
    EXPECT_THAT((std::array{smallest(0, 0), smallest(0, 1)}), ElementsAre(60, 200));
}

TEST(Device, CountsMemoryAndReportsItsExhaustion) {
    Device device({.memoryLimit = 1U << 20U});
    {
        const Buffer fits(device, "small", 1U << 19U);
        EXPECT_GE(device.memoryInUse(), 1U << 19U);
        EXPECT_THAT([&] { const Buffer large(device, "large", 1U << 20U); },
                    ThrowsMessage<VulkanError>(HasSubstr("ran out of memory")));
    }
    EXPECT_EQ(device.memoryInUse(), 0);
}

TEST(Instance, LabelsPassesForFrameDebuggers) {
    EXPECT_TRUE(Instance().hasPassLabels());
}

TEST(Instance, WithholdsLabelsFromALayerThatFreesThemUnsafely) {
    const auto layers = enumerate<VkLayerProperties>(vkEnumerateInstanceLayerProperties);
    const auto layer = std::ranges::find_if(
        layers, [](const auto& it) { return std::string_view(it.layerName) == "VK_LAYER_KHRONOS_validation"; });
    ASSERT_NE(layer, layers.end());
    const Instance validated(true);
    EXPECT_TRUE(validated.hasDebugNames());
    EXPECT_EQ(validated.hasPassLabels(), layer->specVersion >= VK_MAKE_API_VERSION(0, 1, 3, 242));
}

TEST(Adapter, IsChosenByIndexNameOrMerit) {
    const std::vector<Adapter> adapters{
        {.name = "Soft 4 pipe", .type = VK_PHYSICAL_DEVICE_TYPE_CPU},
        {.name = "Old", .type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, .missing = {"Vulkan 1.3"}},
        {.name = "Laptop", .type = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU}};
    EXPECT_EQ(chooseAdapter(adapters, "").name, "Laptop");
    EXPECT_EQ(chooseAdapter(adapters, "0").name, "Soft 4 pipe");
    EXPECT_EQ(chooseAdapter(adapters, "PIPE").name, "Soft 4 pipe");
    EXPECT_THAT([&] { chooseAdapter(adapters, "4"); }, test::isRefusedWith("2: Laptop"));
    EXPECT_THAT([&] { chooseAdapter(adapters, "old"); }, ThrowsMessage<Error>(HasSubstr("lacks Vulkan 1.3")));
}

} // namespace
} // namespace froblins::gpu
