froblins_library(gpu)
froblins_embed_shaders(froblins_gpu shaders/gpu)
target_link_libraries(froblins_gpu PUBLIC froblins_core Vulkan::Vulkan)
