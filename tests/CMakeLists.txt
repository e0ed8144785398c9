find_package(GTest REQUIRED)
include(GoogleTest)

add_library(froblins_test_support STATIC support/files.cpp)
target_link_libraries(froblins_test_support PUBLIC froblins_core GTest::gmock GTest::gtest_main)
target_compile_definitions(froblins_test_support PRIVATE
    FROBLINS_TEST_DATA="${FROBLINS_TEST_DATA}" FROBLINS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(froblins_test_device STATIC support/device.cpp)
target_link_libraries(froblins_test_device PUBLIC froblins_gpu GTest::gtest)

# froblins_tests(NAME LIBRARIES...): NAME_tests, from every source below the current folder, labelled NAME in CTest.
function(froblins_tests name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE froblins_test_support ${ARGN})
    target_precompile_headers(${name}_tests PRIVATE ${FROBLINS_COMMON_HEADERS} <gmock/gmock.h>)
    target_compile_options(${name}_tests PRIVATE -O1) # more costs longer to compile than it saves
    gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
        PROPERTIES LABELS ${name} TIMEOUT 900)
endfunction()

# froblins_tests_assuming_gpu(NAME FILTER): runs those of NAME_tests that match FILTER again, on a GPU's code paths.
function(froblins_tests_assuming_gpu name filter)
    gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
        TEST_PREFIX AssumeGpu. TEST_FILTER "${filter}"
        PROPERTIES LABELS ${name} TIMEOUT 900 ENVIRONMENT FROBLINS_TEST_ASSUME_GPU=1)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
    get_filename_component(folder "${suite}" DIRECTORY)
    add_subdirectory("${folder}")
endforeach()
