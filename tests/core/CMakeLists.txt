find_package(Catch2 3 QUIET HINTS "${SWEETSPOT_LIBRARIES}")
if(NOT Catch2_FOUND)
  message(FATAL_ERROR "The tests need Catch2 3. Run `npm test` once with micromamba on PATH, or "
    "install Catch2 and set Catch2_DIR.")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(sweetspot_tests ${sources})
if(TARGET sweetspot_ladspa_code)
  target_link_libraries(sweetspot_tests PRIVATE sweetspot_ladspa_code)
endif()
target_link_libraries(sweetspot_tests PRIVATE sweetspot Catch2::Catch2WithMain)
target_include_directories(sweetspot_tests PRIVATE . ../../core/src)
target_include_directories(sweetspot_tests SYSTEM PRIVATE "${SWEETSPOT_JSON_INCLUDE}")
target_compile_options(sweetspot_tests PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
target_compile_definitions(sweetspot_tests PRIVATE "SWEETSPOT_ROOT=\"${PROJECT_SOURCE_DIR}\"")
sweetspot_precompile(sweetspot_tests <random> <catch2/catch_test_macros.hpp>)
# conda-forge's Catch2 needs the newer C++ runtime that stands beside it.
target_link_directories(sweetspot_tests PRIVATE "${SWEETSPOT_LIBRARIES}/lib")

add_test(NAME core COMMAND sweetspot_tests)
