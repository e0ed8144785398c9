froblins_tests(render froblins_render froblins_crowd froblins_test_device)
target_sources(render_tests PRIVATE ../content/model/test_models.cpp)
froblins_embed_shaders(render_tests tests/render/fixtures)
froblins_tests_assuming_gpu(render "*Crack*:*Closed*:*Occlusion*:*Culling*:Rasterizers.*:LodSelection.*:*Budgets*:Pipelines.*:MixedCrowd.*:PropTessellation.*")

# SwiftShader has no tessellation shaders and no 64-bit atomics, so it checks the fallbacks. It is slow, so it gets
# one test of its own.
find_file(SWIFTSHADER_ICD vk_swiftshader_icd.json PATHS /usr/lib/chromium)
if(SWIFTSHADER_ICD)
    add_test(NAME SwiftShader.FallsBackWithoutCracks
        COMMAND render_tests --gtest_filter=Tessellation.EveryModeAmplifiesAndStaysClosed)
    set_tests_properties(SwiftShader.FallsBackWithoutCracks PROPERTIES
        ENVIRONMENT VK_ICD_FILENAMES=${SWIFTSHADER_ICD} LABELS render TIMEOUT 900)
endif()
