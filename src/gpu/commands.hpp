#pragma once

#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "gpu/descriptors.hpp"
#include "gpu/pass_timer.hpp"
#include "gpu/staging.hpp"

namespace froblins::gpu {

/// The bytes of a contiguous range's elements, or of one plain value.
template <typename T>
std::span<const std::byte> bytesOf(const T& data) {
    if constexpr (requires { std::span(data); }) {
        return std::as_bytes(std::span(data));
    } else {
        static_assert(std::is_trivially_copyable_v<T>);
        return std::as_bytes(std::span(&data, 1));
    }
}

enum class Load : std::uint8_t { Keep, Clear, Discard };

struct Attachment {
    const Image* image = nullptr;
    Load load = Load::Keep;
    vec4 clear{0.0F}; ///< A depth target takes x
    std::uint32_t level = 0;
    std::uint32_t layer = 0;
    const Image* resolve = nullptr; ///< Colour only: receives the mean of the samples
    bool store = true;
    bool transitioned = false; ///< The caller has transitioned the image, and nothing has touched this layer since
};

/// One command buffer and all that lives as long as its submission. A frame in flight has one of these.
/// Submit them in the order of their recording. Each starts after all earlier work, with no barrier needed.
class Commands {
public:
    using Receiver = std::function<void(std::span<const std::byte>)>;

    explicit Commands(Device& device);
    ~Commands();
    Commands(const Commands&) = delete;
    Commands& operator=(const Commands&) = delete;

    Device& device() const { return device_; }
    VkCommandBuffer handle() const { return buffer_; }

    /// Waits for the previous submission first.
    void begin();
    /// All of the submission waits for `waitFor`, so work that does not need it belongs in an earlier one.
    void submit(VkSemaphore waitFor = VK_NULL_HANDLE, VkSemaphore signal = VK_NULL_HANDLE);
    /// Blocks until the submission has finished, then calls its receivers. Does nothing if there is none.
    void wait();

    /// Starts a timed and labelled pass, which lasts until the next. Names may recur.
    void beginPass(std::string_view name) { timer_.beginPass(buffer_, name); }
    /// Valid from wait() until the next begin().
    const std::vector<PassTime>& passTimes() const { return timer_.passes(); }

    /// Orders all buffer accesses of one kind before those of another.
    void barrier(Use before, Use after);
    /// Orders an image's last use before its next, and changes its layout.
    void transition(const Image& image, Use use, Load contents = Load::Keep);

    /// Binds a pipeline with the resources of its three sets; those that it does not use are ignored.
    void bind(const Pipeline& pipeline, const Bindings& own = {}, const Bindings& frame = {},
              const Bindings& model = {});
    /// The same with a pipeline of the device's cache.
    void bind(const GraphicsSpec& spec, const Bindings& own = {}, const Bindings& frame = {},
              const Bindings& model = {});
    void bind(const Shader& compute, const Constants& constants, const Bindings& own, const Bindings& frame = {},
              const Bindings& model = {});
    template <typename T>
    void push(const T& constants, std::uint32_t offset = 0) {
        static_assert(sizeof(T) <= Pipeline::kPushConstantBytes);
        vkCmdPushConstants(buffer_, pipeline_->layout(), VK_SHADER_STAGE_ALL, offset, sizeof(T), &constants);
    }

    /// Runs at least this many invocations. Throws Error past the 65,535 groups a dimension that Vulkan guarantees.
    void dispatch(std::uint32_t x, std::uint32_t y = 1, std::uint32_t z = 1);
    void dispatchGroups(std::uint32_t x, std::uint32_t y = 1, std::uint32_t z = 1);
    void dispatchIndirect(BufferRange arguments, VkDeviceSize offset = 0);

    /// Transitions the attachments, and covers them with the viewport and the scissor.
    void beginRendering(const std::vector<Attachment>& colors, const Attachment& depth = {});
    /// With no attachments, for fragment shaders that write only to storage. It waits for no earlier draw.
    void beginRenderingToStorage(uvec2 size);
    void endRendering();
    void setViewport(ivec2 corner, uvec2 size); ///< Sets the scissor too
    void setScissor(ivec2 corner, uvec2 size);
    void bindVertices(std::uint32_t stream, BufferRange vertices);
    void bindIndices(BufferRange indices, VkIndexType type);
    void draw(std::uint32_t vertices, std::uint32_t instances = 1, std::uint32_t firstVertex = 0,
              std::uint32_t firstInstance = 0);
    void drawIndexed(std::uint32_t indices, std::uint32_t instances = 1, std::uint32_t firstIndex = 0,
                     std::int32_t vertexOffset = 0, std::uint32_t firstInstance = 0);
    /// One draw for every `stride` bytes of `arguments`.
    void drawIndirect(BufferRange arguments, std::uint32_t stride = sizeof(VkDrawIndirectCommand));
    void drawIndexedIndirect(BufferRange arguments, std::uint32_t stride = sizeof(VkDrawIndexedIndirectCommand));

    /// A CPU driver sets triangles up on one thread, and shades none of them until it is made to. This sets its other
    /// threads shading the draws so far, while it sets up the next. It does nothing on a GPU.
    void flushDraws();

    /// A copy that the GPU can read, with no barrier, in this submission: for uniforms and other per-frame data.
    BufferRange stage(std::span<const std::byte> bytes);

    /// These are kTransferWrite uses of `to`; the caller places the barriers.
    void fill(BufferRange to, std::uint32_t word);
    void update(BufferRange to, std::span<const std::byte> bytes);
    void copy(BufferRange from, BufferRange to);

    /// These transition their images themselves. Texels are packed tightly, layer after layer.
    void clear(const Image& image, vec4 color);
    void upload(const Image& image, std::span<const std::byte> texels, std::uint32_t level = 0,
                std::uint32_t layer = kAll);
    void copy(BufferRange from, const Image& to, std::uint32_t level, std::uint32_t layer);
    void blit(const Image& from, const Image& to, VkFilter filter = VK_FILTER_LINEAR);
    void generateMips(const Image& image);

    /// Hands `receiver` the contents as of this point, during wait(). These place their own barriers.
    void read(BufferRange from, Receiver receiver);
    void read(const Image& image, std::size_t texelBytes, Receiver receiver, std::uint32_t level = 0);
    template <typename T>
    void readValue(BufferRange from, VkDeviceSize offset, std::function<void(const T&)> receiver) {
        read({from.handle, from.offset + offset, sizeof(T)},
             [receiver = std::move(receiver)](std::span<const std::byte> bytes) {
                 T value;
                 std::memcpy(&value, bytes.data(), sizeof(T));
                 receiver(value);
             });
    }

private:
    struct PendingRead {
        std::span<const std::byte> bytes;
        Receiver receiver;
    };

    void imageBarrier(const Image& image, Use before, Use after, std::uint32_t level = kAll);
    void blitLevel(const Image& from, std::uint32_t fromLevel, const Image& to, std::uint32_t toLevel, VkFilter filter);
    VkRenderingAttachmentInfo transitionAttachment(const Attachment& attachment, Use use);

    Device& device_;
    Owned<VkCommandPool, vkDestroyCommandPool> pool_;
    VkCommandBuffer buffer_ = VK_NULL_HANDLE;
    Owned<VkFence, vkDestroyFence> finished_;
    bool inFlight_ = false;
    const Pipeline* pipeline_ = nullptr;
    DescriptorArena descriptors_;
    StagingArena uploads_;
    StagingArena downloads_;
    std::vector<PendingRead> reads_;
    PassTimer timer_;
};

} // namespace froblins::gpu
