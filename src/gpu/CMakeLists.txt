froblins_library(gpu)
target_link_libraries(froblins_gpu PUBLIC froblins_core Vulkan::Vulkan)
